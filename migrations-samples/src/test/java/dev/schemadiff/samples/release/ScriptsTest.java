package dev.schemadiff.samples.release;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.server.Processes;
import dev.schemadiff.samples.server.Processes.Result;
import dev.schemadiff.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the scripts say, in a checkout that has nothing to build. */
class ScriptsTest {
  @TempDir Path folder;

  @BeforeEach
  void copyTheScripts() throws IOException {
    Path bin = Files.createDirectory(folder.resolve("bin"));
    for (String script : new String[] {"schemadiff", "release", "bundle-runtime"}) {
      Files.copy(Checkout.path("bin/" + script), bin.resolve(script), COPY_ATTRIBUTES);
    }
    Files.copy(Checkout.path("cli/src/dist/bin/schemadiff"), bin.resolve("plain"), COPY_ATTRIBUTES);
    Tool.write(folder, "pom.xml", "<revision>1.2.3</revision>");
    Tool.write(folder, "schemadiff-1.2.3.tar.gz", "");
  }

  private Result run(String command) {
    ProcessBuilder process = new ProcessBuilder("bash", "-c", command).directory(folder.toFile());
    process.environment().put("PUBLISHER_NAME", "Example");
    process.environment().put("PUBLISHER_URL", "https://example.com/schemadiff");
    return Processes.run(process, "");
  }

  /** Maven prints its escape codes as it ends, whether or not the build went well. */
  @Test
  void theFirstRunPrintsNoEscapeCodes() {
    Result result = run("bin/schemadiff --version");
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains("[ERROR]", "the build failed").doesNotContain("\033");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bin/release                                                   | usage
          bin/release bin                                               | name a new folder
          PUBLISHER_NAME= bin/release out                               | set PUBLISHER_NAME
          PUBLISHER_URL= bin/release out                                | set PUBLISHER_URL
          RELEASE_TAG=v1.2.4 bin/release out                            | has the version 1.2.3
          bin/bundle-runtime pom.xml out                                | usage
          JAVA_HOME=none bin/bundle-runtime schemadiff-1.2.3.tar.gz out | set JAVA_HOME to a JDK
          JAVA_HOME=none bin/plain --version                            | install Java 17 or later
          """)
  void whatIsMissingIsNamed(String command, String message) {
    Result result = run(command);
    assertThat(result.err()).contains(message);
    assertThat(result.status()).isEqualTo(2);
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
