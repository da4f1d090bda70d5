package dev.schemadiff.samples.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.manual.Page.Command;
import dev.schemadiff.samples.manual.Page.CommandWithoutOutput;
import dev.schemadiff.samples.manual.Page.SavedFile;
import dev.schemadiff.samples.server.Server;
import dev.schemadiff.samples.server.Servers;
import dev.schemadiff.testing.Expected;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Follows the README and each guide as a reader would: it saves the files, runs the commands, and
 * compares what they print with what the {@link Page} shows. {@code -Drewrite} updates the page.
 */
class GuidesTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Path README = ROOT.resolve("README.md");

  /** Its commands are Maven's and Gradle's, and the Spring Boot sample's test runs them. */
  private static final Path JPA_GUIDE = ROOT.resolve("docs/guides/jpa.md");

  /** The commands, and the files of commands, that are not run, each with the reason. */
  private static final Map<String, String> NOT_RUN =
      Map.of(
          "bin/test", "it runs this test",
          ".github/workflows/schema.yml", "only GitHub can run it");

  @TempDir Path home;
  @TempDir Path folder;

  static List<Path> guides() throws IOException {
    try (Stream<Path> files = Files.list(JPA_GUIDE.getParent())) {
      return files.filter(file -> !file.equals(JPA_GUIDE)).sorted().toList();
    }
  }

  @Test
  void readmeShowsWhatItsCommandsPrint() throws IOException {
    Expected.assertFile(README, follow(Files.readString(README), new Shell(home, ROOT)));
  }

  @ParameterizedTest
  @MethodSource("guides")
  void guideShowsWhatItsCommandsPrint(Path guide) throws IOException {
    String page = Files.readString(guide);
    Shell shell = new Shell(home, folder);
    if (page.contains("127.0.0.1")) {
      Server server = Servers.get("mysql-8.4");
      server.reset();
      shell.connect(server);
    }
    Expected.assertFile(guide, follow(page, shell));
  }

  @Test
  void whatIsNotRunIsExactlyWhatIsListed() throws IOException {
    List<Page.Step> steps = new ArrayList<>(Page.steps(Files.readString(README)));
    for (Path guide : guides()) {
      steps.addAll(Page.steps(Files.readString(guide)));
    }
    List<String> notRun = new ArrayList<>();
    for (Page.Step step : steps) {
      if (step instanceof CommandWithoutOutput command) {
        notRun.add(command.line());
      } else if (step instanceof SavedFile file && file.name().endsWith(".yml")) {
        notRun.add(file.name());
      }
    }
    assertThat(notRun).hasSameElementsAs(NOT_RUN.keySet());
  }

  @Test
  void wrongOutputAndWrongStatusAreCorrected() throws IOException {
    String page =
        """
        Save this as `a.txt`:

        ```text
        right
        ```

        ```console
        $ cat a.txt; schemadiff show missing.sql 2> /dev/null
        wrong
        $ echo $?
        0
        ```
        """;
    assertThat(follow(page, new Shell(home, folder)))
        .isEqualTo(page.replace("wrong", "right").replace("0", "2"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "```sql\nSELECT 1;\n```\n",
        "```console\nschemadiff a b\n```\n",
        "1. Run:\n   ```sh\n   ls\n   ```\n",
        "Run:\n\n    ls\n"
      })
  void blockThatWouldGoUntestedIsAnError(String page) {
    assertThatThrownBy(() -> Page.steps(page)).isInstanceOf(IllegalArgumentException.class);
  }

  /** Returns the page with the output that its commands give now. */
  private String follow(String page, Shell shell) throws IOException {
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (Page.Step step : Page.steps(page)) {
      if (step instanceof SavedFile file) {
        Tool.write(folder, file.name(), file.text());
      } else if (step instanceof Command command) {
        String output = shell.run(command.line());
        boolean same = steady(output).equals(steady(command.output()));
        result.append(page, copied, command.outputStart()).append(same ? command.output() : output);
        copied = command.outputStart() + command.output().length();
      }
    }
    assertThat(copied).as("the page has a command").isPositive();
    return result.append(page, copied, page.length()).toString();
  }

  /**
   * Leaves out what differs from run to run: times, a slow statement's progress, and estimates of
   * sizes.
   */
  private static String steady(String output) {
    return output
        .replaceAll("done after [\\d.]+ s", "done")
        .replaceAll("(?m)^\\[\\d+/\\d+] \\d+ s(: .*)?\n", "")
        .replaceAll("(?m)^-- Size: about .*", "-- Size");
  }
}
