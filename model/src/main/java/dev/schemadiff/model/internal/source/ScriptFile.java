package dev.schemadiff.model.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Quoting;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;

/** A script that can be read more than once, since a flavor may have to be tried. */
public record ScriptFile(String name, Bytes bytes) {
  private static final int HEAD_BYTES = 4096;
  private static final int MAX_BYTES_IN_MEMORY = 32 << 20;

  /** Opens the script afresh. */
  @FunctionalInterface
  public interface Bytes {
    InputStream open() throws IOException;
  }

  public static ScriptFile ofText(String name, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return new ScriptFile(name, () -> new ByteArrayInputStream(bytes));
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

  /** The script's bytes, without a byte-order mark. */
  public InputStream open() throws IOException {
    InputStream in = new BufferedInputStream(bytes.open());
    in.mark(3);
    if (!Arrays.equals(in.readNBytes(3), HexFormat.of().parseHex("efbbbf"))) {
      in.reset();
    }
    return in;
  }

  /** The start of the script, where a dump has its header. */
  String head() {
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
    return new SchemaException(Quoting.oneLine(name + ": error: cannot be read: " + why));
  }
}
