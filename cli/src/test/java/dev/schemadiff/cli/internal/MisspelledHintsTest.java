package dev.schemadiff.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A comment that is nearly a rename hint gets a warning, as the plan drops what it should keep. */
class MisspelledHintsTest {
  private static final String CURE = "write `@renamed from=old_name`";

  @TempDir Path folder;

  private Run diffTo(String sql) throws IOException {
    Files.writeString(folder.resolve("old.sql"), "CREATE TABLE t (id INT, titel TEXT);");
    Files.writeString(folder.resolve("new.sql"), sql);
    Run run = Run.in(folder, "diff old.sql new.sql --flavor mysql-8.4");
    assertThat(run.status()).isEqualTo(1);
    return run;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-- @rename from=titel",
        "# @Renmaed FROM = titel",
        "/* @renamed_from=titel */",
        "-- @renamedFrom=titel",
        "-- @ renamed from=titel",
        "-- @@renamed from=titel",
        "-- @from=titel",
        "-- renamed from=titel",
        "-- the heading, @rename: from=titel"
      })
  void aNearMissGetsTheCure(String comment) throws IOException {
    Run run = diffTo("CREATE TABLE t (id INT,\n title TEXT " + comment + "\n);");
    assertThat(run.err()).contains("new.sql:2:", "warning").containsOnlyOnce(CURE);
    assertThat(run.out()).contains("DROP COLUMN `titel`");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-- @rename from=t\nCREATE TABLE u (id INT);",
        "CREATE TABLE u (id INT); -- @rename from=t",
        "CREATE TABLE u (id INT); -- @rename from=t\nCREATE TABLE v (id INT);",
        "DELIMITER //\nCREATE TABLE v (a INT); /* @rename from=t */ CREATE TABLE u (id INT);//"
      })
  void soDoesOneBesideATable(String sql) throws IOException {
    assertThat(diffTo(sql).err()).containsOnlyOnce(CURE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-- @renamed from=titel",
        "-- a hint is `@renamed from=x`",
        "-- @valid from=2020",
        "-- copied from=titel",
        "-- see mail@rename from=me",
        "-- renamed from titel"
      })
  void otherCommentsGetNone(String comment) throws IOException {
    assertThat(diffTo("CREATE TABLE t (id INT,\n title TEXT " + comment + "\n);").err())
        .doesNotContain("warning");
  }
}
