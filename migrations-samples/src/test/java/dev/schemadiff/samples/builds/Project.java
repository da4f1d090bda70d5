package dev.schemadiff.samples.builds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.samples.server.Processes;
import dev.schemadiff.testing.Checkout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A user's project in a folder outside this checkout. */
record Project(Path folder) {
  static final Path SAMPLE = Checkout.path("migrations-samples/spring-boot");
  static final String MIGRATIONS = "src/main/resources/db/migration/";

  /** The Spring Boot sample in its first version, without what a run in place may have left. */
  static Project sampleIn(Path folder) {
    Project project = new Project(folder);
    for (Path file : files(SAMPLE)) {
      String name = SAMPLE.relativize(file).toString();
      if (!name.matches("(target|build|\\.gradle|\\.kotlin)/.*")) {
        project.write(name, Checkout.read(file));
      }
    }
    return project;
  }

  void write(String name, String text) {
    Checkout.write(folder.resolve(name), text);
  }

  String read(String name) {
    assertThat(folder.resolve(name)).exists();
    return Checkout.read(folder.resolve(name));
  }

  void delete(String name) {
    assertThat(folder.resolve(name).toFile().delete()).as(name).isTrue();
  }

  void replace(String name, String old, String replacement) {
    assertThat(read(name)).contains(old);
    write(name, read(name).replace(old, replacement));
  }

  /** The names of the migrations. */
  List<String> migrations() {
    return files(folder.resolve(MIGRATIONS)).stream()
        .map(file -> file.getFileName().toString())
        .filter(name -> name.endsWith(".sql"))
        .toList();
  }

  private static List<Path> files(Path top) {
    try (Stream<Path> all = Files.exists(top) ? Files.walk(top) : Stream.of()) {
      return all.filter(Files::isRegularFile).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a line as a user would type it, and gives all that it prints. */
  String run(String line) {
    return run(line, Map.of(), true);
  }

  String run(String line, Map<String, String> environment) {
    return run(line, environment, true);
  }

  /** The same for a line that must fail. */
  String fail(String line) {
    return run(line, Map.of(), false);
  }

  private String run(String line, Map<String, String> environment, boolean succeeds) {
    ProcessBuilder shell =
        new ProcessBuilder("bash", "-c", BuildTools.shellFunctions() + line)
            .directory(folder.toFile())
            .redirectErrorStream(true);
    shell.environment().putAll(environment);
    Processes.Result result = Processes.run(shell, "");
    assertThat(result.status() == 0)
        .withFailMessage("%s ended with %d:%n%s", line, result.status(), result.out())
        .isEqualTo(succeeds);
    return result.out();
  }
}
