package dev.schemadiff.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.samples.server.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code bin/schemadiff}, and the examples in the README. */
class LauncherTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  @Test
  void readmeShowsWhatItsCommandsPrint() throws IOException {
    Matcher example =
        Pattern.compile("(?ms)^```console\n\\$ (bin/schemadiff [^\n]*)\n(.*?)^```")
            .matcher(Files.readString(ROOT.resolve("README.md")));
    int examples = 0;
    for (; example.find(); examples++) {
      Processes.Result result =
          Processes.run(
              new ProcessBuilder("bash", "-c", example.group(1)).directory(ROOT.toFile()), "");
      // The summary ends stderr, after whatever a build of the jar has printed.
      String summary = result.err().lines().reduce("", (earlier, last) -> last);
      assertThat(result.out() + summary + "\n").as(result.err()).isEqualTo(example.group(2));
    }
    assertThat(examples).isPositive();
  }

  @Test
  void runsThroughALinkFromAnotherFolderInTheCLocale(@TempDir Path folder) throws IOException {
    Files.createSymbolicLink(folder.resolve("link"), ROOT.resolve("bin/schemadiff"));
    Files.writeString(folder.resolve("old file.sql"), "CREATE TABLE t (a INT);");
    ProcessBuilder command =
        new ProcessBuilder("bash", "-c", "./link 'old file.sql' <(cat)").directory(folder.toFile());
    command.environment().put("LC_ALL", "C");
    Processes.Result result = Processes.run(command, "CREATE TABLE t (a INT, größe INT);");
    assertThat(result.out()).contains("ADD COLUMN `größe` int");
    assertThat(result.status()).isEqualTo(1);
  }

  @Test
  void theArchiveRunsWhereverItIsUnpackedAndWhateverItsClassArchiveHolds(@TempDir Path folder) {
    Tool.write(folder, "a.sql", "CREATE TABLE t (a INT);");
    String script =
        "mkdir 'a b' && tar xzf \"$0\"/cli/target/schemadiff-*.tar.gz -C 'a b' --strip-components=1"
            + " && 'a b/bin/schemadiff' show a.sql > first && rm 'a b/lib/schemadiff.jsa' && echo"
            + " damaged > 'a b/lib/schemadiff.jsa' && 'a b/bin/schemadiff' show a.sql | cmp - first"
            + " && cat first && . 'a b/share/bash-completion/completions/schemadiff' && complete -p"
            + " schemadiff && cat 'a b/share/man/man1/schemadiff.1' 'a b/NOTICE'";
    assertThat(
            Processes.run(
                    new ProcessBuilder("bash", "-c", script, ROOT.toString())
                        .directory(folder.toFile()),
                    "")
                .orThrow())
        .contains("CREATE TABLE `t`", "complete -", ".SS schemadiff verify", "Connector/J");
  }
}
