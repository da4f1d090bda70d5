package dev.schemadiff.model.internal.source;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The files under a folder, by their relative paths with {@code /} between the parts. */
public record Folder(String name, Map<String, ScriptFile> files) {
  public static Folder of(Path path) {
    Map<String, ScriptFile> files = new TreeMap<>();
    try (Stream<Path> all =
        Files.find(
            path,
            Integer.MAX_VALUE,
            (file, attributes) -> !attributes.isDirectory(),
            FileVisitOption.FOLLOW_LINKS)) {
      all.forEach(
          file ->
              files.put(
                  path.relativize(file)
                      .toString()
                      .replace(path.getFileSystem().getSeparator(), "/"),
                  new ScriptFile(file.toString(), () -> Files.newInputStream(file))));
    } catch (IOException e) {
      throw ScriptFile.unreadable(path.toString(), e);
    } catch (UncheckedIOException e) {
      throw ScriptFile.unreadable(path.toString(), requireNonNull(e.getCause()));
    }
    return new Folder(path.toString(), files);
  }

  /** Whether a path within a folder is one of its scripts. */
  public static boolean isScript(String relativePath) {
    return (fold(relativePath).endsWith(".sql") || fold(relativePath).endsWith(".sql.gz"))
        && !isHidden(relativePath);
  }

  public static boolean isHidden(String relativePath) {
    return relativePath.startsWith(".") || relativePath.contains("/.");
  }

  /** The file at a path that is known to be here. */
  public ScriptFile file(String relativePath) {
    return requireNonNull(files.get(relativePath));
  }

  public List<ScriptFile> scripts() {
    return files.entrySet().stream()
        .filter(file -> isScript(file.getKey()))
        .map(Map.Entry::getValue)
        .toList();
  }
}
