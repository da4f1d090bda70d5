package dev.schemadiff.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Versions stand in the root POM. The docs and samples that must repeat ours agree with it. */
class VersionsTest {
  /** What leads up to our version, and then the version. */
  private static final Pattern MENTION =
      Pattern.compile(
          "(schemadiff[- ]"
              + "|dev\\.schemadiff:[\\w.-]+:"
              + "|dev\\.schemadiff[\"')]+ version [\"']"
              + "|<artifactId>schemadiff-[\\w-]+</artifactId>\\s*<version>"
              + "|Dependency, version )"
              + "\\d+\\.\\d+\\.\\d+(?:-(?:SNAPSHOT|(?:alpha|beta|rc)\\d*))?");

  private static String withVersion(String text, String version) {
    return MENTION.matcher(text).replaceAll("$1" + version);
  }

  @Test
  void noModuleHasAVersionOfItsOwn() {
    List<String> modules =
        Pattern.compile("<module>(.*)</module>")
            .matcher(Checkout.read(Checkout.path("pom.xml")))
            .results()
            .map(module -> module.group(1))
            .toList();
    assertThat(modules).isNotEmpty();
    for (String module : modules) {
      assertThat(Checkout.read(Checkout.path(module + "/pom.xml")).lines())
          .as(module)
          .contains("    <version>${revision}</version>")
          .noneMatch(line -> line.matches(".*version>\\d.*"));
    }
  }

  @Test
  void theGradleThatIsUnpackedIsTheOneThatTheBuildLooksFor() {
    assertThat(Checkout.read(Checkout.path("bin/install-servers")))
        .contains("name=gradle-" + Checkout.property("gradle.version") + " ");
  }

  /** With {@code -Drewrite}, they get the version of the POM. */
  @Test
  void theDocsAndSamplesNameThisVersion() throws IOException {
    List<Path> mentioning =
        docsAndSamples().stream()
            .filter(file -> MENTION.matcher(Checkout.read(file)).find())
            .toList();
    assertThat(mentioning).isNotEmpty();
    for (Path file : mentioning) {
      String current = withVersion(Checkout.read(file), Checkout.version());
      if (System.getProperty("rewrite") != null && !current.equals(Checkout.read(file))) {
        Checkout.write(file, current);
      }
      assertThat(Checkout.read(file)).as(file.toString()).isEqualTo(current);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tar xzf schemadiff-%s-linux-x86_64.tar.gz",
        "schemadiff %s",
        "testImplementation(\"dev.schemadiff:schemadiff-junit:%s\")",
        "id(\"dev.schemadiff\") version \"%s\"",
        "id 'dev.schemadiff' version '%s'; id 'other' version '1.2.3'",
        "<artifactId>schemadiff-jpa</artifactId>\n  <version>%s</version>"
      })
  void anOlderVersionIsFound(String mention) {
    assertThat(withVersion(mention.formatted("0.0.9-rc1"), "4.5.6"))
        .isEqualTo(mention.formatted("4.5.6"));
  }

  private static List<Path> docsAndSamples() throws IOException {
    List<Path> folders = new ArrayList<>(Checkout.list("migrations-samples"));
    folders.removeIf(folder -> folder.endsWith("src") || folder.endsWith("target"));
    folders.addAll(List.of(Checkout.path("README.md"), Checkout.path("docs")));
    List<Path> texts = new ArrayList<>();
    for (Path folder : folders) {
      try (Stream<Path> files = Files.walk(folder)) {
        files
            .filter(file -> file.toString().matches(".*(\\.md|pom\\.xml|\\.gradle|\\.kts)"))
            .filter(Files::isRegularFile)
            .forEach(texts::add);
      }
    }
    return texts;
  }
}
