package dev.schemadiff.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The mistakes that people often make in arguments get an error that says what to write. */
class ArgumentSlipsTest {
  @TempDir Path folder;

  @BeforeEach
  void writeProject() throws IOException {
    Files.writeString(folder.resolve("schema.sql"), "CREATE TABLE t (a INT);");
    Files.writeString(folder.resolve(".schemadiff.properties"), "env.local.url=mysql://HOST/shop");
  }

  private String errorOf(String arguments) {
    Run run = Run.in(folder, arguments);
    assertThat(run.status()).isEqualTo(2);
    return run.err();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pull local schema.sql",
        "diff local schema.sql",
        "apply local schema.sql",
        "check local schema.sql",
        "drift schema.sql local",
        "show local/other"
      })
  void anEnvironmentNeedsItsPrefix(String arguments) {
    assertThat(errorOf(arguments)).contains("write env:local");
  }

  @Test
  void aFileMayHaveTheNameOfAnEnvironment() throws IOException {
    Files.copy(folder.resolve("schema.sql"), folder.resolve("local"));
    assertThat(Run.in(folder, "show local").orThrow()).contains("CREATE TABLE `t`");
    assertThat(errorOf("show other")).contains("no such file").doesNotContain("env:");
  }

  @Test
  void flywayTakesTheFolderFirst() {
    assertThat(errorOf("flyway schema.sql db")).contains("the folder of migrations comes first");
    assertThat(errorOf("flyway db schema.sql")).contains("create it to start a history");
  }

  @Test
  void aGitSourceSaysWhatIsMissing() throws Exception {
    assertThat(errorOf("show git:HEAD:schema.sql")).contains("git finds no repository here");
    git("git init -q");
    git("git add schema.sql");
    git("git -c user.name=test -c user.email=test@example.com commit -q -m start");
    assertThat(errorOf("show git:topic:schema.sql")).contains("git has no revision `topic`");
    assertThat(errorOf("show git:HEAD:a.sql")).contains("the revision `HEAD` has no path `a.sql`");
  }

  private void git(String command) throws IOException, InterruptedException {
    Process git = new ProcessBuilder(command.split(" ", -1)).directory(folder.toFile()).start();
    assertThat(git.waitFor()).isZero();
  }
}
