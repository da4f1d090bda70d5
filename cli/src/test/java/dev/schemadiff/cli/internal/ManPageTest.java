package dev.schemadiff.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.cli.internal.command.Commands;
import dev.schemadiff.cli.internal.terminal.CommandSyntax;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The man page has all the options, and its examples work. */
class ManPageTest {
  @TempDir Path folder;

  private static String text() throws IOException {
    return ManPage.render().replace("\\-", "-");
  }

  private static String exampleUnder(String heading) throws IOException {
    String page = text();
    int start = page.indexOf(".EX\n", page.indexOf(heading)) + ".EX\n".length();
    return page.substring(start, page.indexOf(".EE\n", start));
  }

  @Test
  void hasEachCommandAndOption() throws IOException {
    String page = text();
    for (String command : Commands.NAMES) {
      CommandSyntax syntax = Commands.describe(command);
      assertThat(page).contains(".SS " + syntax.synopsis().get(0));
      syntax
          .options()
          .forEach(
              option ->
                  assertThat(page).containsPattern("\\\\fB(-., )?" + option.name() + "[ \\\\]"));
    }
    assertThat(page).containsOnlyOnce("\\fB--ssl-ca ");
  }

  @Test
  void thePropertiesAndTheRenameHintsWork() throws IOException {
    Files.writeString(
        folder.resolve(".schemadiff.properties"), exampleUnder(".SH THE PROPERTIES FILE"));
    Files.writeString(folder.resolve("old.sql"), "CREATE TABLE client (fullname VARCHAR(40));");
    Files.writeString(folder.resolve("new.sql"), exampleUnder(".SS Renames"));
    assertThat(Run.in(folder, "old.sql new.sql").out())
        .contains("for mysql-8.0", "RENAME")
        .doesNotContain("DROP");
  }

  @Test
  void thePartitionHintWorks() throws IOException {
    String table =
        "CREATE TABLE t (d DATE) PARTITION BY RANGE COLUMNS (d) (PARTITION p203001 VALUES LESS THAN"
            + " ('2030-02-01'));";
    Files.writeString(folder.resolve("old.sql"), table);
    Files.writeString(folder.resolve("new.sql"), exampleUnder(".SS Rolling partitions") + table);
    assertThat(Run.in(folder, "--today 2030-01-15 old.sql new.sql").out())
        .contains("'2030-05-01'")
        .doesNotContain("'2030-06-01'");
  }

  @Test
  void theIgnoreHintWorks() throws IOException {
    String example = exampleUnder(".SS Ignoring a finding");
    Files.writeString(folder.resolve("with.sql"), example);
    Files.writeString(folder.resolve("without.sql"), example.substring(example.indexOf('\n')));
    assertThat(Run.in(folder, "lint without.sql").out()).contains("no-primary-key");
    assertThat(Run.in(folder, "lint with.sql").out()).doesNotContain("no-primary-key");
  }
}
