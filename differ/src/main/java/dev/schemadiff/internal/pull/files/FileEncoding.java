package dev.schemadiff.internal.pull.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.model.internal.flavor.CharacterSet;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns a file's bytes into text and back without changing any. A byte that is no part of a
 * character, as in the rows of a dump with BLOBs, stands in the text as a lone low surrogate.
 *
 * @param mark the byte-order mark in hexadecimal, which is no part of the text
 */
record FileEncoding(Charset charset, String mark) {
  private static final int STRAY_BYTE = 0xdc00;
  private static final Pattern STRAY = Pattern.compile("[\\x{dc00}-\\x{dcff}]");
  private static final Pattern SET_NAMES = Pattern.compile("(?i)\\bSET\\s+NAMES\\s+'?(\\w+)");
  private static final Pattern DUMPS_SWITCH = Pattern.compile("character_set_client\\s*= utf8");
  private static final int HEAD_BYTES = 8192;

  /** {@code otherwise} is for a file that neither marks nor declares its encoding. */
  static FileEncoding of(byte[] bytes, @Nullable Charset given, Charset otherwise) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 4));
    if (start.startsWith("fffe") || start.matches("(?!00)..00..00")) {
      return new FileEncoding(StandardCharsets.UTF_16LE, start.startsWith("fffe") ? "fffe" : "");
    }
    if (start.startsWith("feff")) {
      return new FileEncoding(StandardCharsets.UTF_16BE, "feff");
    }
    if (start.startsWith("efbbbf")) {
      return new FileEncoding(UTF_8, "efbbbf");
    }
    return new FileEncoding(given != null ? given : declared(bytes).orElse(otherwise), "");
  }

  /** mysqldump writes its tables in UTF-8, whatever its SET NAMES says of the rows. */
  private static Optional<Charset> declared(byte[] bytes) {
    String head = new String(bytes, 0, Math.min(bytes.length, HEAD_BYTES), ISO_8859_1);
    Matcher names = SET_NAMES.matcher(head);
    return !names.find() || DUMPS_SWITCH.matcher(head).find()
        ? Optional.empty()
        : CharacterSet.named(names.group(1))
            .filter(set -> !set.isUnicode() && set != CharacterSet.ASCII)
            .flatMap(CharacterSet::encoding);
  }

  String decode(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes).position(mark.length() / 2);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    CharsetDecoder decoder = charset.newDecoder();
    while (decoder.decode(in, out, true).isError()) {
      out.put((char) (STRAY_BYTE | (in.get() & 0xff)));
    }
    return out.flip().toString();
  }

  /** Throws if the text has a character that the encoding lacks. */
  byte[] encode(String text) throws CharacterCodingException {
    ByteArrayOutputStream out = new ByteArrayOutputStream(text.length());
    out.writeBytes(HexFormat.of().parseHex(mark));
    int from = 0;
    for (Matcher stray = STRAY.matcher(text); from < text.length(); ) {
      boolean found = stray.find();
      int to = found ? stray.start() : text.length();
      ByteBuffer part = charset.newEncoder().encode(CharBuffer.wrap(text, from, to));
      byte[] bytes = new byte[part.remaining()];
      part.get(bytes);
      out.writeBytes(bytes);
      if (found) {
        out.write(text.charAt(to));
      }
      from = to + 1;
    }
    return out.toByteArray();
  }
}
