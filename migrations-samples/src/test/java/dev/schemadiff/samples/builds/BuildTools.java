package dev.schemadiff.samples.builds;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.schemadiff.samples.server.Processes;
import dev.schemadiff.testing.Checkout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Real Maven and Gradle, which find this checkout's jars in repositories under {@code target}, so
 * that nothing is installed into the user's own.
 */
final class BuildTools {
  private static final String VERSION = Checkout.version();
  private static final String GRADLE_PLUGIN = "integrations/gradle-plugin";

  /** The modules that the plugins need, each with its artifact. */
  private static final Map<String, String> ARTIFACTS =
      Map.ofEntries(
          Map.entry("model", "schemadiff-model"),
          Map.entry("differ", "schemadiff-differ"),
          Map.entry("integrations/flyway", "schemadiff-flyway"),
          Map.entry("integrations/jpa", "schemadiff-jpa"),
          Map.entry("integrations/goals", "schemadiff-goals"),
          Map.entry("integrations/maven-plugin", "schemadiff-maven-plugin"),
          Map.entry(GRADLE_PLUGIN, "dev.schemadiff.gradle.plugin"));

  /** Each JVM of the tests has its own. */
  private static final Path WORK =
      Checkout.path("migrations-samples/target/builds" + System.getProperty("fork", ""));

  /** Maven fills its repository with other jars too, and Gradle must not depend on those. */
  private static final Path MAVEN_REPOSITORY = WORK.resolve("maven-repository");

  private static final Path GRADLE_REPOSITORY = WORK.resolve("gradle-repository");

  /** For JVMs that run too briefly for the second compiler to pay. */
  private static final String SHORT_RUN = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  private static boolean hasMaven;
  private static boolean hasGradle;

  private BuildTools() {}

  /** Makes the command {@code mvn} ready, or skips the test if the jars are not built. */
  static synchronized void requireMaven() {
    if (!hasMaven) {
      install(MAVEN_REPOSITORY);
      hasMaven = true;
    }
  }

  /** The same for the command {@code gradle}, whose daemon stops when the tests end. */
  static synchronized void requireGradle() {
    if (!hasGradle) {
      require(Files.exists(gradle()), "Gradle is not installed: run bin/install-servers");
      install(GRADLE_REPOSITORY);
      Runtime.getRuntime().addShutdownHook(new Thread(BuildTools::stopGradle));
      hasGradle = true;
    }
  }

  static void require(boolean condition, String reason) {
    assumeTrue(condition || "true".equals(System.getenv("CI")), reason);
    assertThat(condition).as(reason).isTrue();
  }

  private static void install(Path repository) {
    ARTIFACTS.forEach(
        (module, artifact) -> {
          Path jar = Checkout.path(module + "/target/" + artifact + "-" + VERSION + ".jar");
          require(Files.exists(jar), jar + " is not built: run bin/test");
          copy(jar, repository, artifact, ".jar");
          copy(Checkout.path(module + "/target/flattened-pom.xml"), repository, artifact, ".pom");
        });
  }

  private static void copy(Path file, Path repository, String artifact, String extension) {
    try {
      Path folder = repository.resolve("dev/schemadiff/" + artifact + "/" + VERSION);
      Files.createDirectories(folder);
      Files.copy(file, folder.resolve(artifact + "-" + VERSION + extension), REPLACE_EXISTING);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Path gradle() {
    String cache =
        Optional.ofNullable(System.getenv("XDG_CACHE_HOME"))
            .filter(folder -> !folder.isEmpty())
            .orElse(System.getenv("HOME") + "/.cache");
    return Path.of(
        System.getProperty(
            "gradle.home", cache + "/schemadiff/gradle-" + Checkout.property("gradle.version")),
        "bin/gradle");
  }

  /**
   * The daemons have a registry of their own, so that {@code --stop} leaves the user's alone. One
   * ends by itself too, should the tests be killed.
   */
  private static List<String> gradleCommand() {
    return List.of(
        gradle().toString(),
        "-Dorg.gradle.daemon.registry.base=" + WORK.resolve("daemons"),
        "-Dorg.gradle.daemon.idletimeout=120000",
        "-Dorg.gradle.jvmargs=-Xmx1g " + SHORT_RUN,
        "-Dmaven.repo.local=" + GRADLE_REPOSITORY,
        "--daemon",
        "--console=plain",
        "--configuration-cache",
        "--warning-mode=fail");
  }

  private static void stopGradle() {
    Processes.run(Stream.concat(gradleCommand().stream(), Stream.of("--stop")).toList(), "");
  }

  /**
   * Shell code after which {@code mvn}, {@code gradle} and {@code java} are those for the tests.
   */
  static String shellFunctions() {
    Path jdk = Path.of(System.getProperty("java.home"));
    return String.join(
        "\n",
        "export JAVA_HOME=" + words(List.of(jdk.toString())),
        "export MAVEN_OPTS=\"" + SHORT_RUN + " $MAVEN_OPTS\"",
        "export GRADLE_OPTS=\"" + SHORT_RUN + " $GRADLE_OPTS\"",
        "mvn() { command mvn -B -ntp "
            + words(List.of("-Dmaven.repo.local=" + MAVEN_REPOSITORY))
            + " \"$@\"; }",
        "gradle() { " + words(gradleCommand()) + " \"$@\"; }",
        "java() { \"$JAVA_HOME/bin/java\" " + SHORT_RUN + " \"$@\"; }",
        "");
  }

  private static String words(List<String> words) {
    return words.stream().map(word -> "'" + word.replace("'", "'\\''") + "'").collect(joining(" "));
  }

  /**
   * A Gradle script that asks only the repository that Maven asks, which is Maven Central or its
   * mirror in the machine's settings.
   */
  static String withMavensRepository(String script) {
    String url = System.getProperty("central.url");
    String withoutPortal = script.replace("gradlePluginPortal()", "");
    return url == null
        ? withoutPortal
        : withoutPortal.replace("mavenCentral()", "maven { url = uri(\"" + url + "\") }");
  }
}
