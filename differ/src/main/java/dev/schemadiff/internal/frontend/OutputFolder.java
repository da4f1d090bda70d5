package dev.schemadiff.internal.frontend;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.NormalizedSchema;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.source.RecordedFlavor;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Writes a schema as a folder with a file for each object. All are first written under temporary
 * names, so that a failure leaves none half written.
 */
public final class OutputFolder {
  private OutputFolder() {}

  /**
   * Returns the files that it has written.
   *
   * @param isWhole whether no object has been left out, so that any other script in the folder is
   *     worth a warning
   */
  public static List<Path> write(
      NormalizedSchema schema,
      Path folder,
      boolean overwrite,
      boolean isWhole,
      Consumer<Diagnostic> warnings) {
    Map<String, String> files = new TreeMap<>(schema.toFiles());
    Flavor flavor = Flavor.of(schema.flavor());
    // A folder may be filled part by part, each of which records the same flavor.
    if (!contentOf(folder.resolve(RecordedFlavor.FILE)).equals(RecordedFlavor.text(flavor))) {
      files.put(RecordedFlavor.FILE, RecordedFlavor.text(flavor));
    }
    for (String name : files.keySet()) {
      if (!overwrite && Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        throw Messages.error(
            Code.CANNOT_WRITE,
            folder.resolve(name) + " exists, so nothing was written; --overwrite replaces it");
      }
    }
    try {
      List<Path> written = writeAll(folder, files, overwrite);
      if (isWhole) {
        warnOfOtherScripts(folder, Set.copyOf(written), warnings);
      }
      return written;
    } catch (IOException e) {
      throw Messages.error(
          Code.CANNOT_WRITE,
          folder + " cannot be written: " + e.getClass().getSimpleName() + " " + e.getMessage());
    }
  }

  private static List<Path> writeAll(Path folder, Map<String, String> files, boolean overwrite)
      throws IOException {
    Map<Path, Path> staged = new LinkedHashMap<>();
    try {
      Files.createDirectories(folder);
      for (Map.Entry<String, String> file : files.entrySet()) {
        Path path = folder.resolve(file.getKey());
        Path temporary =
            Files.createDirectories(requireNonNull(path.getParent()))
                .resolve("." + UUID.randomUUID() + ".tmp");
        staged.put(temporary, path);
        Files.writeString(temporary, file.getValue(), StandardOpenOption.CREATE_NEW);
      }
      for (Map.Entry<Path, Path> move : staged.entrySet()) {
        if (overwrite) {
          Files.move(move.getKey(), move.getValue(), StandardCopyOption.ATOMIC_MOVE);
        } else {
          Files.move(move.getKey(), move.getValue());
        }
      }
    } finally {
      for (Path temporary : staged.keySet()) {
        Files.deleteIfExists(temporary);
      }
    }
    return List.copyOf(staged.values());
  }

  private static String contentOf(Path file) {
    try {
      return Files.isRegularFile(file) ? Files.readString(file) : "";
    } catch (IOException e) {
      throw ScriptFile.unreadable(file.toString(), e);
    }
  }

  private static void warnOfOtherScripts(
      Path folder, Set<Path> written, Consumer<Diagnostic> warnings) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      all.filter(
              path ->
                  Folder.isScript(folder.relativize(path).toString())
                      && !written.contains(path)
                      && !path.equals(folder.resolve(RecordedFlavor.FILE)))
          .sorted()
          .map(
              path ->
                  Messages.warning(
                      Code.STRAY_FILE,
                      path,
                      "this is no part of the schema, but will be read with the folder"))
          .forEach(warnings);
    }
  }
}
