package dev.schemadiff.model.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.lex.Cutting;
import dev.schemadiff.model.internal.parse.MissingValues;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * A script that can be read more than once, as several flavors may have to be tried.
 *
 * @param encoding null if its first bytes or its SET NAMES must tell
 * @param cutting who splits it into statements: the mysql client, the server or a tool
 * @param missingValues the placeholders that have been left in it for want of a value
 */
public record ScriptFile(
    String name,
    Bytes bytes,
    @Nullable Charset encoding,
    Cutting cutting,
    MissingValues missingValues) {
  private static final int HEAD_BYTES = 4096;
  private static final int MAX_BYTES_IN_MEMORY = 32 << 20;

  private static final String UTF8_MARK = "efbbbf";
  private static final String GZIP_MARK = "1f8b";

  /** Opens the script afresh. */
  @FunctionalInterface
  public interface Bytes {
    InputStream open() throws IOException;
  }

  /** A script for the mysql client, in no stated encoding. */
  public ScriptFile(String name, Bytes bytes) {
    this(name, bytes, null, Cutting.CLIENT, MissingValues.NONE);
  }

  /** This script, split into statements by the rules of something other than the mysql client. */
  public ScriptFile cutBy(Cutting other) {
    return new ScriptFile(name, bytes, encoding, other, missingValues);
  }

  /** This script, with placeholders left in it. */
  public ScriptFile lacking(MissingValues values) {
    return new ScriptFile(name, bytes, encoding, cutting, values);
  }

  /** Whether Flyway's placeholders have been replaced in it. */
  public boolean hasPlaceholders() {
    return !missingValues.equals(MissingValues.NONE);
  }

  public ScriptFile encodedIn(@Nullable Charset other) {
    return new ScriptFile(name, bytes, other, cutting, missingValues);
  }

  /** This script with a copy of its bytes, which later edits to its file do not reach. */
  public ScriptFile snapshot() {
    try (InputStream in = bytes.open()) {
      return in instanceof Text || in instanceof ByteArrayInputStream
          ? this
          : new ScriptFile(name, ofStream(name, in).bytes, encoding, cutting, missingValues);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  public static ScriptFile ofText(String name, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return new ScriptFile(name, () -> new Text(new ByteArrayInputStream(bytes)));
  }

  /** Bytes that are known to be UTF-8, whatever the script declares. */
  static final class Text extends FilterInputStream {
    private Text(InputStream in) {
      super(in);
    }
  }

  public static ScriptFile of(Path path) {
    if (Files.isRegularFile(path)) {
      return new ScriptFile(path.toString(), () -> Files.newInputStream(path));
    }
    try (InputStream pipe = Files.newInputStream(path)) {
      return ofStream(path.toString(), pipe);
    } catch (IOException e) {
      throw unreadable(path.toString(), e);
    }
  }

  /**
   * Takes in all of a stream: a small one in memory, a large one in a file that only its owner can
   * read.
   */
  public static ScriptFile ofStream(String name, InputStream in) {
    try {
      byte[] head = in.readNBytes(MAX_BYTES_IN_MEMORY);
      if (head.length < MAX_BYTES_IN_MEMORY) {
        return new ScriptFile(name, () -> new ByteArrayInputStream(head));
      }
      Path spool = Files.createTempFile("schemadiff", ".sql");
      spool.toFile().deleteOnExit();
      try (OutputStream out = Files.newOutputStream(spool)) {
        out.write(head);
        in.transferTo(out);
      }
      return new ScriptFile(name, () -> Files.newInputStream(spool));
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /**
   * The script's bytes: unpacked if it is gzipped, without a byte-order mark, and in UTF-8 if its
   * encoding is known.
   */
  public InputStream open() throws IOException {
    InputStream raw = bytes.open();
    if (raw instanceof Text) {
      return withoutMark(raw);
    }
    InputStream in =
        raw instanceof ByteArrayInputStream ? raw : new BufferedInputStream(raw, HEAD_BYTES);
    if (firstBytes(in).startsWith(GZIP_MARK)) {
      in = new BufferedInputStream(new LimitedGzipInputStream(in));
    }
    Charset known = encodingToConvert(firstBytes(in));
    return withoutMark(
        known == null ? in : new Text(new BufferedInputStream(new Utf8InputStream(in, known))));
  }

  private static InputStream withoutMark(InputStream in) throws IOException {
    in.skipNBytes(firstBytes(in).startsWith(UTF8_MARK) ? 3 : 0);
    return in;
  }

  /**
   * The encoding to convert from, or null for none. A byte-order mark wins over the stated
   * encoding.
   */
  private @Nullable Charset encodingToConvert(String firstBytes) {
    if (firstBytes.startsWith("fffe") || isUnmarkedUtf16Le(firstBytes)) {
      return StandardCharsets.UTF_16LE;
    }
    if (firstBytes.startsWith("feff")) {
      return StandardCharsets.UTF_16BE;
    }
    return firstBytes.startsWith(UTF8_MARK) ? null : encoding;
  }

  /** ASCII text in UTF-16LE has a zero as every second byte. */
  private static boolean isUnmarkedUtf16Le(String firstBytes) {
    boolean zerosAlternate =
        firstBytes.length() == 8 && firstBytes.startsWith("00", 2) && firstBytes.endsWith("00");
    return zerosAlternate && !firstBytes.startsWith("00");
  }

  /** The next four bytes in hexadecimal. They stay unread. */
  private static String firstBytes(InputStream in) throws IOException {
    in.mark(4);
    String hex = HexFormat.of().formatHex(in.readNBytes(4));
    in.reset();
    return hex;
  }

  /** Whether the two files have the same bytes as they are stored. */
  public boolean hasBytesOf(ScriptFile other) {
    return Arrays.equals(storedBytes(), other.storedBytes());
  }

  private byte[] storedBytes() {
    try (InputStream in = bytes.open()) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  public byte[] bytesInFull() {
    try (InputStream in = open()) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  boolean isBlank() {
    String head = head();
    return head.length() < HEAD_BYTES && head.isBlank();
  }

  /** The start of the script, where a dump has its header. */
  public String head() {
    try (InputStream in = open()) {
      return new String(in.readNBytes(HEAD_BYTES), UTF_8);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  public static SchemaException unreadable(String name, IOException e) {
    String why =
        e instanceof NoSuchFileException
            ? "there is no such file"
            : e instanceof AccessDeniedException
                ? "permission denied"
                : String.valueOf(e.getMessage());
    return Messages.error(Code.UNREADABLE_SOURCE, name, "cannot be read: " + why);
  }
}
