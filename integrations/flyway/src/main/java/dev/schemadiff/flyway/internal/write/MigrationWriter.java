package dev.schemadiff.flyway.internal.write;

import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.Supplier;

/** Adds files to a folder of migrations: all or none, never over another, and one run at a time. */
public final class MigrationWriter {
  private static final String LOCK = ".schemadiff.lock";

  private MigrationWriter() {}

  /**
   * Calls {@code files} under the folder's lock, so that it sees what an earlier run has written,
   * and writes what it returns.
   */
  public static synchronized List<Path> write(Path folder, Supplier<Map<String, String>> files) {
    Path lock = folder.resolve(LOCK);
    try {
      Files.createDirectories(folder);
      while (true) {
        try (FileChannel channel =
            FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
          channel.lock();
          // While this run waited, the lock file may have been deleted and made anew by another.
          // Giving it a random length shows whether the locked file is still the one at that path.
          long mark = channel.size() + 1 + new Random().nextInt(4096);
          channel.write(ByteBuffer.allocate(1), mark - 1);
          if (lock.toFile().length() == mark) {
            try {
              return addAll(folder, files.get());
            } finally {
              Files.delete(lock);
            }
          }
        }
      }
    } catch (IOException e) {
      throw unwritable(folder, e);
    }
  }

  /** Writes one of schemadiff's own files in the folder, in place of the one that it may have. */
  public static void replace(Path file, String text) {
    Path temporary = file.resolveSibling("." + UUID.randomUUID() + ".tmp");
    try {
      try {
        Files.writeString(
            temporary,
            text,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.WRITE,
            StandardOpenOption.SYNC);
        Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException e) {
      throw unwritable(file, e);
    }
  }

  private static SchemaException unwritable(Path path, IOException e) {
    return Messages.error(
        Code.CANNOT_WRITE,
        path,
        "cannot be written: " + e.getClass().getSimpleName() + " " + e.getMessage());
  }

  private static List<Path> addAll(Path folder, Map<String, String> files) throws IOException {
    List<Path> written = new ArrayList<>();
    Path temporary = folder.resolve("." + UUID.randomUUID() + ".tmp");
    try {
      for (Map.Entry<String, String> file : files.entrySet()) {
        Files.writeString(
            temporary,
            file.getValue(),
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.WRITE,
            StandardOpenOption.SYNC);
        written.add(Files.move(temporary, folder.resolve(file.getKey())));
      }
      return written;
    } catch (IOException e) {
      for (Path path : written) {
        Files.delete(path);
      }
      Files.deleteIfExists(temporary);
      throw e;
    }
  }
}
