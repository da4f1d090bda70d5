package dev.schemadiff.model.internal.lex;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Turns a script's bytes into text, in the character set that the session declares with SET NAMES,
 * or else in UTF-8.
 */
final class Decoder {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final char REPLACEMENT = 0xfffd;

  private final Consumer<Diagnostic> warnings;
  private boolean warned;

  Decoder(Consumer<Diagnostic> warnings) {
    this.warnings = warnings;
  }

  String decode(byte[] bytes, int length, CharacterSet declared, Location where) {
    if (!declared.isUnicode()
        && declared != CharacterSet.ASCII
        && declared.encoding().isPresent()) {
      return new String(bytes, 0, length, declared.encoding().get());
    }
    String text = new String(bytes, 0, length, UTF_8);
    if (text.indexOf(REPLACEMENT) < 0) {
      return text;
    }
    try {
      return UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(BinaryDefaults.rewrite(Arrays.copyOf(bytes, length))))
          .toString();
    } catch (CharacterCodingException e) {
      if (!warned) {
        warnings.accept(
            where.warning(
                Code.ASSUMED_ENCODING, "this statement is not UTF-8, and is read as Windows-1252"));
      }
      warned = true;
      return new String(bytes, 0, length, WINDOWS_1252);
    }
  }
}
