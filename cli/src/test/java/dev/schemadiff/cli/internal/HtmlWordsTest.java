package dev.schemadiff.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the HTML report says, for drift and for a change. */
class HtmlWordsTest {
  @TempDir Path folder;

  @BeforeEach
  void writeSchemas() throws IOException {
    Files.writeString(
        folder.resolve("old.sql"), "CREATE TABLE t (a CHAR(9)); CREATE TABLE gone (a INT);");
    Files.writeString(
        folder.resolve("new.sql"), "CREATE TABLE t (a CHAR(9) DEFAULT '`x`', `<b>``c` INT);");
  }

  @Test
  void namesAreCodeAndStringsKeepTheirBackticks() {
    assertThat(Run.in(folder, "drift new.sql old.sql --format html").out())
        .contains(
            "<h1>Schema drift against ",
            "<li>t: lacks column <code>&#60;b&#62;`c</code> ",
            "expected &#39;`x`&#39;",
            "<th>Actual</th><th>Expected</th>",
            ">unexpected</span> table <code>gone</code>");
  }

  @Test
  void aDiffIsAChangeAndNoDrift() {
    assertThat(Run.in(folder, "diff old.sql new.sql --format html").out())
        .contains(
            "<h1>Schema changes from ",
            "<h2>3 changes</h2>",
            "<li>add column <code>&#60;b&#62;`c</code> to table <code>t</code></li>",
            "<th>Old</th><th>New</th>",
            ">dropped</span> table <code>gone</code>")
        .doesNotContain("drift", "repair", "lacks", "Expected", " expected");
    assertThat(Run.in(folder, "old.sql old.sql --format html").out())
        .contains("<p>The schemas are the same.</p>");
  }
}
