package dev.schemadiff.jpa.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.jpa.internal.fork.ForkMain;
import dev.schemadiff.jpa.internal.fork.ForkOutcome;
import dev.schemadiff.jpa.internal.fork.ForkRequest;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.SettingName;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/**
 * Runs {@link ForkMain} in a JVM of its own. The project's libraries then cannot clash with those
 * of the build tool, may be for a newer Java, and leave no threads or locked jars behind.
 */
final class HibernateProcess {
  private static final int LOG_LINES_SHOWN = 20;

  /**
   * Empty files that hide the project's. Hibernate would take a connection from the first, and add
   * the rows of the second, which an application with migrations never loads.
   */
  private static final List<String> HIDDEN = List.of("hibernate.properties", "import.sql");

  private final Path java;
  private final Path folder;

  private HibernateProcess(Path java, Path folder) {
    this.java = java;
    this.folder = folder;
  }

  /** The statements that Hibernate writes. */
  static String run(Path java, List<Path> classPath, ForkRequest request) {
    try {
      Path folder = Files.createTempDirectory("schemadiff-entities");
      try {
        request.write(folder);
        return new HibernateProcess(java, folder).run(classPath);
      } finally {
        delete(folder);
      }
    } catch (IOException e) {
      throw Messages.error(
          Code.CANNOT_WRITE, "the temporary files for Hibernate cannot be used: " + e);
    }
  }

  private String run(List<Path> classPath) throws IOException {
    Path log = folder.resolve("output.log");
    int status = waitFor(start(launcher(classPath), log));
    for (ForkOutcome outcome : ForkOutcome.values()) {
      if (Files.exists(outcome.file(folder))) {
        return interpret(outcome, Files.readString(outcome.file(folder)));
      }
    }
    List<String> lines = new String(Files.readAllBytes(log), UTF_8).lines().toList();
    throw withLines(
        Messages.error(
            Code.OTHER,
            java,
            "this JVM, which must be Java 17 or later, ended with status "
                + status
                + " before Hibernate had written the schema"),
        lines.subList(Math.max(0, lines.size() - LOG_LINES_SHOWN), lines.size()));
  }

  private static String interpret(ForkOutcome outcome, String text) {
    return switch (outcome) {
      case SCHEMA -> text;
      case CLASS_TOO_NEW ->
          throw Messages.error(
              Code.NOT_SUPPORTED,
              Messages.PROGRAM,
              text + "; build with a newer JDK, or name its `java` with ",
              SettingName.ENTITY_JVM);
      case CLASS_MISSING ->
          throw Messages.error(
              Code.UNREADABLE_SOURCE,
              "the entities or Hibernate need the class "
                  + text
                  + ", which is not on the project's class path; add the dependency that has it");
      case REFUSED ->
          throw withLines(
              Messages.error(
                  Code.UNREADABLE_SOURCE,
                  "Hibernate refuses the entities or their settings; correct what it names"),
              text.lines().toList());
    };
  }

  private static SchemaException withLines(SchemaException error, List<String> lines) {
    SchemaException result = error;
    for (String line : lines) {
      result = Messages.withAdvice(result, Message.of("  " + line.strip()).masked());
    }
    return result;
  }

  /** A jar that names the class path, which may be too long for a command line. */
  private Path launcher(List<Path> classPath) throws IOException {
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.put(Attributes.Name.MAIN_CLASS, ForkMain.class.getName());
    attributes.put(
        Attributes.Name.CLASS_PATH,
        classPath.stream().map(entry -> entry.toUri().toASCIIString() + " ").collect(joining())
            + ForkRequest.class.getProtectionDomain().getCodeSource().getLocation());
    Path jar = folder.resolve("launcher.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
      for (String name : HIDDEN) {
        out.putNextEntry(new JarEntry(name));
      }
    }
    return jar;
  }

  private Process start(Path launcher, Path log) {
    List<String> command =
        List.of(
            java.getNameCount() == 1 ? java.toString() : java.toAbsolutePath().toString(),
            "-XX:TieredStopAtLevel=1",
            // The application's own logging may write files, or send its lines to a server.
            "-Dorg.jboss.logging.provider=jdk",
            // An older Hibernate would refuse to run on a release of Java that it has not heard of.
            "-Dnet.bytebuddy.experimental=true",
            "-jar",
            launcher.toAbsolutePath().toString());
    try {
      Process process =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      process.getOutputStream().close();
      return process;
    } catch (IOException e) {
      throw Messages.error(
          Code.INVALID_SETTING,
          java,
          "this program cannot be started; name a JDK's bin/java with ",
          SettingName.ENTITY_JVM);
    }
  }

  private static int waitFor(Process process) {
    try {
      return process.waitFor();
    } catch (InterruptedException e) {
      process.destroyForcibly();
      Thread.currentThread().interrupt();
      throw Messages.error(Code.OTHER, "the export of the entities was interrupted");
    }
  }

  /** A file that cannot be deleted is no reason to lose the result. */
  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    }
  }
}
