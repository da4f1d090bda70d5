package dev.schemadiff.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.cli.internal.command.Commands;
import dev.schemadiff.cli.internal.terminal.CommandSyntax;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The help, and what a mistaken command line is told. */
class UsageTest {
  @TempDir Path folder;

  @BeforeEach
  void writeSchemas() throws IOException {
    Files.writeString(folder.resolve("old.sql"), "CREATE TABLE t (a INT);");
    Files.writeString(folder.resolve("new.sql"), "CREATE TABLE t (a INT, b INT);");
  }

  static List<String> commands() {
    return Commands.NAMES;
  }

  @ParameterizedTest
  @MethodSource("commands")
  void helpFitsATerminalAndLeadsWithTheCommandsOwnOptions(String command) {
    String help = Run.in(folder, command + " --help").orThrow();
    assertThat(help.lines()).allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(80));
    assertThat(help)
        .containsSubsequence(
            "\nOptions:\n",
            "\nWhat to read:\n",
            " --include=",
            "\nConnecting:\n",
            " --ssl-mode=",
            "\nExample");
    String own = help.substring(help.indexOf("\nOptions:\n") + 1).split("\n\n", 2)[0];
    for (CommandSyntax.Option option : Commands.describe(command).options()) {
      String entry = "(?m)^  (-\\w, |    )" + option.name() + "(=| |$)";
      assertThat(help).containsPattern(entry);
      if (isOfAtMost(2, option.name())) {
        assertThat(own).containsPattern(entry);
      } else if (!isOfAtMost(Commands.NAMES.size() - 1, option.name())) {
        assertThat(own).doesNotContainPattern(entry);
      }
    }
  }

  private static boolean isOfAtMost(int commands, String option) {
    return Commands.NAMES.stream()
            .filter(name -> Commands.describe(name).option(option).isPresent())
            .count()
        <= commands;
  }

  @Test
  void theProgramsHelpListsEachCommand() {
    String help = Run.in(folder, "--help").orThrow();
    assertThat(help.lines()).allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(80));
    assertThat(Commands.NAMES).allSatisfy(name -> assertThat(help).contains("\n  " + name + " "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --flavor mariadb-11.8 show old.sql          | show --flavor mariadb-11.8 old.sql
          --format=json --exit-zero diff old.sql new.sql | --format=json --exit-zero old.sql new.sql
          --explain --exclude lint show old.sql       | show --explain --exclude lint old.sql
          --ignore-column show old.sql new.sql        | diff --ignore-column show old.sql new.sql
          --help lint                                 | lint --help
          """)
  void optionsMayStandBeforeTheCommand(String line, String usual) {
    Run run = Run.in(folder, line);
    assertThat(run.out()).isNotEmpty();
    assertThat(run).isEqualTo(Run.in(folder, usual));
  }

  @Test
  void afterAnOptionAFileMayHaveTheNameOfACommand() throws IOException {
    Files.copy(folder.resolve("old.sql"), folder.resolve("show"));
    assertThat(Run.in(folder, "--flavor mysql-8.0 show new.sql").out()).contains("ADD COLUMN `b`");
    assertThat(Run.in(folder, "-- show new.sql").out()).contains("ADD COLUMN `b`");
    assertThat(Run.in(folder, "--explain show new.sql").out()).contains("CREATE TABLE");
    Files.copy(folder.resolve("old.sql"), folder.resolve("shop"));
    assertThat(Run.in(folder, "shop new.sql").out()).contains("ADD COLUMN `b`");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          shwo old.sql                          | there is no command or file `shwo`; did you mean `show`?
          aply old.sql new.sql --yes            | did you mean `apply`?
          compare old.sql new.sql               | did you mean `diff`?
          help                                  | did you mean `--help`?
          --flavour mysql-8.0 old.sql new.sql   | there is no option `--flavour`; did you mean `--flavor`?
          -flavor=mysql-8.0 old.sql new.sql     | did you mean `--flavor`?
          show --charset=ascii old.sql          | did you mean `--default-charset`?
          --explain old.sql new.sql             | `--explain` is not an option of this command, but of show
          --exit-zero show old.sql              | `--exit-zero` is not an option of this command, but of diff, drift
          old.sql                               | NEW is missing; the usage is `schemadiff [diff] [options] OLD NEW`
          show old.sql new.sql                  | 2 arguments are too many
          old.sql new.sql --flavor              | --flavor
          """)
  void aMistakeGetsASuggestion(String line, String message) {
    Run run = Run.in(folder, line);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("schemadiff: error: ").contains(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "old.sql new.sql --db-password s3cret",
        "old.sql new.sql --passwords3cret",
        "old.sql new.sql --auth:s3cret",
        "old.sql new.sql -Ws3cret",
        "old.sql new.sql s3cret",
        "old.sql new.sql --ask-password=s3cret",
        "old.sql new.sql --ask-password s3cret",
        "old.sql new.sql --flavor --password-command=s3cret",
        "apply old.sql new.sql -yps3cret",
        "shwo mysql://root:s3cret@db1/shop"
      })
  void aSuggestionRepeatsNoPassword(String line) {
    Run run = Run.in(folder, line);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("error: ").doesNotContain("3cret");
  }
}
