package dev.schemadiff.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files of the repository, found from whichever module a test runs in. */
public final class Checkout {
  private Checkout() {}

  /** A path from the repository's root. */
  public static Path path(String relative) {
    Path folder = Path.of("").toAbsolutePath();
    while (!Files.exists(folder.resolve(".ci/run"))) {
      folder = folder.getParent();
    }
    return folder.resolve(relative);
  }

  /** The project's version, from the one place that has it. */
  public static String version() {
    return property("revision");
  }

  /** A property of the root POM. */
  public static String property(String name) {
    return read(path("pom.xml")).split("</?" + name + ">", -1)[1];
  }

  /** The entries of a folder, by name. */
  public static List<Path> list(String folder) {
    try (Stream<Path> entries = Files.list(path(folder))) {
      return entries.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A file's text, which is empty if there is no such file yet. */
  public static String read(Path file) {
    try {
      return Files.exists(file) ? Files.readString(file) : "";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a file, and the folders above it. */
  public static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
