package dev.schemadiff.cli.internal.command;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.cli.internal.terminal.Console;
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
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Writes a set of files. All are written aside first, so that a failure leaves none half written.
 */
final class OutputFolder {
  private OutputFolder() {}

  /** Returns the paths, a line each. {@code isWhole} says that no object has been left out. */
  static String write(
      Path folder,
      Map<String, String> objects,
      Flavor flavor,
      boolean overwrite,
      boolean isWhole,
      Console console) {
    Map<String, String> files = new TreeMap<>(objects);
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
    Map<Path, Path> staged = new LinkedHashMap<>();
    try {
      try {
        Files.createDirectories(folder);
        for (Map.Entry<String, String> file : files.entrySet()) {
          Path path = folder.resolve(file.getKey());
          Path aside =
              Files.createDirectories(requireNonNull(path.getParent()))
                  .resolve("." + UUID.randomUUID() + ".tmp");
          staged.put(aside, path);
          Files.writeString(aside, file.getValue(), StandardOpenOption.CREATE_NEW);
        }
        for (Map.Entry<Path, Path> move : staged.entrySet()) {
          if (overwrite) {
            Files.move(move.getKey(), move.getValue(), StandardCopyOption.ATOMIC_MOVE);
          } else {
            Files.move(move.getKey(), move.getValue());
          }
        }
      } finally {
        for (Path aside : staged.keySet()) {
          Files.deleteIfExists(aside);
        }
      }
      if (isWhole) {
        warnOfStrangers(folder, Set.copyOf(staged.values()), console);
      }
    } catch (IOException e) {
      throw Messages.error(
          Code.CANNOT_WRITE,
          folder + " cannot be written: " + e.getClass().getSimpleName() + " " + e.getMessage());
    }
    return staged.values().stream().map(path -> path + "\n").collect(joining());
  }

  private static String contentOf(Path file) {
    try {
      return Files.isRegularFile(file) ? Files.readString(file) : "";
    } catch (IOException e) {
      throw ScriptFile.unreadable(file.toString(), e);
    }
  }

  private static void warnOfStrangers(Path folder, Set<Path> written, Console console)
      throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      console.warn(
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
              .toList());
    }
  }
}
