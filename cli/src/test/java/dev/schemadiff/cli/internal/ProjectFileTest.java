package dev.schemadiff.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.cli.internal.command.Commands;
import dev.schemadiff.internal.settings.ProjectFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing in {@code .schemadiff.properties} is lost in silence. */
class ProjectFileTest {
  private static final Run SAME = new Run(0, "", "");
  @TempDir Path folder;

  @BeforeEach
  void writeSchemas() throws IOException {
    Files.writeString(
        folder.resolve("old.sql"),
        "CREATE TABLE t (a INT); CREATE TABLE tmp_1 (a INT); CREATE TABLE café (a INT);");
    Files.writeString(folder.resolve("new.sql"), "CREATE TABLE t (a INT);");
  }

  private Run run(String file, String arguments) throws IOException {
    Files.writeString(folder.resolve(".schemadiff.properties"), file);
    return Run.in(folder, arguments);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exclude=tmp_*\nexclude=café",
        "exclude = tmp_* , café \n",
        "exclude: tmp_*\r\n\r\n# C:\\\r\nexclude caf\\u00e9\r\n",
        "exclude=tmp_*,\\\n  café\nexclude=\n"
      })
  void theLinesOfAListAddUp(String file) throws IOException {
    assertThat(run(file, "old.sql new.sql")).isEqualTo(SAME);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "ISO-8859-1"})
  void readsWhatEditorsSave(String encoding) throws IOException {
    Files.writeString(
        folder.resolve(".schemadiff.properties"), "exclude=tmp_*,café", Charset.forName(encoding));
    assertThat(Run.in(folder, "old.sql new.sql")).isEqualTo(SAME);
  }

  @Test
  void aFlagThatReplacesAListNamesWhatIsLost() throws IOException {
    String file = "exclude=tmp_*\nexclude=café\n";
    Run run = run(file, "--exclude café old.sql new.sql");
    assertThat(run.out()).contains("DROP TABLE `tmp_1`").doesNotContain("café");
    assertThat(run.err())
        .contains(".schemadiff.properties:1: warning: `exclude=tmp_*` is not used")
        .doesNotContain("café");
    assertThat(run(file, "--exclude café,tmp_* old.sql new.sql")).isEqualTo(SAME);
  }

  @Test
  void ofARepeatedSingleValueTheLastCountsWithAWarning() throws IOException {
    Run run = run("flavor=mysql-5.7\nflavor=mysql-8.0\n", "old.sql new.sql");
    assertThat(run.out()).contains("for mysql-8.0");
    assertThat(run.err())
        .containsOnlyOnce(".schemadiff.properties:1: warning: this line is not used: `flavor`");
    assertThat(run("flavor=mysql-8.0\nflavor=mysql-8.0\n", "new.sql new.sql")).isEqualTo(SAME);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
              exlude=tmp_*             | no command has the option `exlude`
              --exclude=tmp_*          | no command has the option `--exclude`
              exclude='tmp_*'          | leave the quotes out
              exclude=a, "tmp_*"       | leave the quotes out
              exclude=tmp_* # scratch  | give a comment a line of its own
              exclude=tabel:x          | unknown kind
              flavor=oracle            | unknown flavor
              ignore=colour            | --ignore takes
              definer=nobody           | --definer takes keep, current
          server-variable=old_mode | takes NAME=VALUE
          server-variable=colour=1 | `colour`
          allow-empty=yes          | is true or false
              ssl-ca=C:\\users\\ca.pem | a backslash starts an escape
          """)
  void anErrorNamesItsLine(String line, String message) throws IOException {
    Run run = run("# ours\n" + line + "\n", "old.sql new.sql");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(".schemadiff.properties:2: error: ", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sql-mode=NO_ZERO_DATE,ANSI_QUOTES                   | show
          server-variable=sql_mode=NO_ZERO_DATE,ANSI_QUOTES   | show
          sql-mode=                                           | show --server-variable SQL-MODE=NO_ZERO_DATE,ANSI_QUOTES
          server-variable=sql_mode=                           | show --sql-mode NO_ZERO_DATE,ANSI_QUOTES
          """)
  void serverVariablesAddUpAndAFlagReplacesOnlyItsOwn(String line, String command)
      throws IOException {
    Files.writeString(folder.resolve("ansi.sql"), "CREATE TABLE \"t\" (a INT);");
    Run run = run("server-variable=default_storage_engine=MyISAM\n" + line, command + " ansi.sql");
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).contains("CREATE TABLE `t`", "ENGINE=MyISAM");
  }

  @Test
  void theSqlModeMayBeEmptyButNotGivenTwoWays() throws IOException {
    Files.writeString(folder.resolve("zero.sql"), "CREATE TABLE t (d DATE DEFAULT '0000-00-00');");
    assertThat(run("sql-mode=", "--flavor mysql-8.4 zero.sql zero.sql")).isEqualTo(SAME);
    assertThat(run("", "--sql-mode= --flavor mysql-8.4 zero.sql zero.sql")).isEqualTo(SAME);
    assertThat(run("", "--sql-mode= --server-variable sql_mode=ANSI zero.sql zero.sql").err())
        .contains("sql_mode is given two values");
  }

  @Test
  void theKeysAreTheOptionsOfAllTheCommands() {
    assertThat(ProjectFile.KEYS)
        .hasSameElementsAs(
            Commands.NAMES.stream()
                .flatMap(command -> Commands.describe(command).options().stream())
                .map(option -> option.name().substring(2))
                // A file in a repository must name no program to run, and answer no question.
                .filter(
                    key ->
                        !key.matches(
                            "password-command|tool-option|yes|expect|swaps|force|allow-expired"))
                .toList());
  }
}
