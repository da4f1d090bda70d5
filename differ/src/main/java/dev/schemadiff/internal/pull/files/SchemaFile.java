package dev.schemadiff.internal.pull.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.internal.pull.text.Gaps;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.io.ByteArrayInputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One version of a file of SQL: as it is on the disk, or as it is to be. */
public final class SchemaFile {
  private final Path path;
  private final byte[] bytes;
  private final @Nullable Charset given;
  private final FileEncoding encoding;
  private @Nullable String text;

  private SchemaFile(Path path, byte[] bytes, @Nullable Charset given, FileEncoding encoding) {
    this.path = path;
    this.bytes = bytes;
    this.given = given;
    this.encoding = encoding;
  }

  /** {@code given} is the encoding that the user has named, if any. */
  public static SchemaFile of(Path path, byte[] bytes, @Nullable Charset given) {
    return new SchemaFile(path, bytes, given, FileEncoding.of(bytes, given, UTF_8));
  }

  /** This file, once the reader has found that it is not UTF-8. */
  public SchemaFile inWindows1252() {
    return new SchemaFile(
        path, bytes, given, FileEncoding.of(bytes, given, Charset.forName("windows-1252")));
  }

  public Path path() {
    return path;
  }

  /** The name that messages and locations have for it. */
  public String name() {
    return path.toString();
  }

  byte[] bytes() {
    return bytes;
  }

  public ScriptFile script() {
    return new ScriptFile(name(), () -> new ByteArrayInputStream(bytes)).encodedIn(given);
  }

  private boolean isPacked() {
    return bytes.length > 1 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b;
  }

  public String text() {
    if (text == null) {
      text = isPacked() ? new String(script().bytesInFull(), UTF_8) : encoding.decode(bytes);
    }
    return text;
  }

  public boolean hasCrLf() {
    return text().startsWith("\r\n", Gaps.lineEnd(text(), 0));
  }

  public SchemaFile movedTo(Path other) {
    return new SchemaFile(other, bytes, given, encoding);
  }

  /** This file with another text, in the same encoding. */
  public SchemaFile withText(String other) {
    if (isPacked() || name().endsWith(".gz")) {
      throw Messages.error(
          Code.CANNOT_WRITE, name(), "pull does not edit a gzipped file; unpack it first");
    }
    try {
      if (bytes.length > 0 && !Arrays.equals(encoding.encode(text()), bytes)) {
        throw new CharacterCodingException();
      }
      return new SchemaFile(path, encoding.encode(other), given, encoding);
    } catch (CharacterCodingException e) {
      throw Messages.error(
          Code.CANNOT_WRITE,
          name(),
          "its encoding, "
              + encoding.charset()
              + ", cannot hold all of the new text; save the file as UTF-8");
    }
  }
}
