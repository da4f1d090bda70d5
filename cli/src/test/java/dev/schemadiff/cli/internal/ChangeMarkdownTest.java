package dev.schemadiff.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Markdown of a diff tells of a change, and that of a drift report of a fault. */
class ChangeMarkdownTest {
  @TempDir Path folder;
  private Checkout files;

  @BeforeEach
  void writeSchemas() throws IOException {
    files = new Checkout(folder);
    files.write("old.sql", "CREATE TABLE book (id INT, age INT);");
    files.write("new.sql", "CREATE TABLE book (id INT, `@me` INT NOT NULL, KEY (id));");
  }

  @Test
  void aDiffListsItsChanges() {
    assertThat(files.run("old.sql new.sql --format markdown").out())
        .startsWith("## Schema changes from `")
        .containsSubsequence(
            "1 statement: 1 destructive",
            "- add column `@me`",
            "- drop column `age` from table `book`\n",
            "```diff\n",
            "### The SQL",
            "ALTER TABLE `book`")
        .doesNotContainIgnoringCase("drift")
        .doesNotContain("repair", "expected");
    assertThat(files.run("old.sql old.sql --format markdown").orThrow())
        .endsWith("The schemas are the same.\n");
  }

  @Test
  void driftAndTheJsonOfADiffKeepTheirWords() {
    assertThat(files.run("drift new.sql old.sql --format markdown").out())
        .startsWith("## Schema drift against")
        .contains("To repair:");
    assertThat(Json.values(files.run("old.sql new.sql --format json").out()))
        .containsEntry("/targets/0/status", "drift");
  }
}
