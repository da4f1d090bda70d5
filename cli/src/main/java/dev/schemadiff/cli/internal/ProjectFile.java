package dev.schemadiff.cli.internal;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Messages;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * {@code .schemadiff.properties}, in the current folder or the nearest above it: options under
 * their long names.
 */
record ProjectFile(Path path, Map<String, String> values) {
  private static final String NAME = ".schemadiff.properties";

  static Optional<ProjectFile> find(Path directory) {
    return Stream.iterate(directory.toAbsolutePath(), Objects::nonNull, Path::getParent)
        .map(folder -> folder.resolve(NAME))
        .filter(Files::isRegularFile)
        .findFirst()
        .map(ProjectFile::read);
  }

  private static ProjectFile read(Path path) {
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(Files.readString(path).replaceFirst("^\\x{feff}", "")));
    } catch (IOException e) {
      throw ScriptFile.unreadable(path.toString(), e);
    } catch (IllegalArgumentException e) {
      throw Messages.error(path, String.valueOf(e.getMessage()));
    }
    Map<String, String> values = new TreeMap<>();
    properties
        .stringPropertyNames()
        .forEach(key -> values.put("--" + key, properties.getProperty(key).strip()));
    return new ProjectFile(path, values);
  }

  /** A misspelled key would otherwise be ignored in silence. */
  void requireKnown(Predicate<String> isOption) {
    values.keySet().stream()
        .filter(isOption.negate())
        .findFirst()
        .ifPresent(
            key -> {
              throw Messages.error(path, "no command has the option " + quote(key.substring(2)));
            });
  }
}
