package dev.schemadiff.jpa;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Class paths for the tests: the example entities and this module's libraries, with more files. */
final class Projects {
  static final String ENTITIES = "com.example.pottery.domain";

  private Projects() {}

  /** Writes files, each given as its name and then its text. */
  static Path write(Path folder, String... namesAndTexts) {
    try {
      for (int i = 0; i < namesAndTexts.length; i += 2) {
        Path file = folder.resolve(namesAndTexts[i]);
        Files.createDirectories(file.getParent());
        Files.writeString(file, namesAndTexts[i + 1]);
      }
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Some entries, and then those of this JVM, with Spring Boot 3 and Hibernate 6. */
  static List<Path> springBoot3(Path... first) {
    return Stream.concat(
            Stream.of(first),
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of))
        .toList();
  }

  static List<Path> without(String jars, List<Path> classPath) {
    return classPath.stream()
        .filter(entry -> !entry.getFileName().toString().matches(jars))
        .toList();
  }

  /** The same with Hibernate 7 and Spring Boot 4's naming, which the build has copied. */
  static List<Path> springBoot4(Path first) throws IOException {
    try (Stream<Path> newer = Files.list(Path.of("target/spring-boot-4"))) {
      String older = "(hibernate-(core|envers|commons)|jakarta.persistence-api|spring-boot)-.*";
      return Stream.concat(newer, without(older, springBoot3(first)).stream()).toList();
    }
  }
}
