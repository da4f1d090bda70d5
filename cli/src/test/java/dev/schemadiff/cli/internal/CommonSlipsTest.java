package dev.schemadiff.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The mistakes that people often make in SQL get a cure under their error. */
class CommonSlipsTest {
  @TempDir Path folder;

  private String errorOf(String sql) throws IOException {
    Files.writeString(folder.resolve("a.sql"), sql);
    Run run = Run.in(folder, "show a.sql");
    assertThat(run.status()).isEqualTo(2);
    return run.err();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          CREATE TABLE t (a INT, b INT,)                         | remove the comma at the end of the list
          CREATE TABLE t (a INT, KEY date (a,))                  | remove the comma at the end of the list
          CREATE TABLE t (a ENUM('x',))                          | remove the comma at the end of the list
          CREATE TABLE t (a INT); ALTER TABLE t ADD b INT,;      | remove the comma at the end of the list
          CREATE TABLE t (a INTEGER PRIMARY KEY autoincrement)   | did you mean `AUTO_INCREMENT`?
          CREATE TABLE t (a INT) TYPE=MyISAM                     | write ENGINE, which has replaced TYPE
          CREATE TABLE t (a INT); ALTER TABLE t type = MyISAM    | write ENGINE, which has replaced TYPE
          CREATE TABLE t (a INT, order INT)                      | as a name, order needs backticks: `order`
          CREATE TABLE group (a INT)                             | as a name, group needs backticks: `group`
          CREATE TABLE t (key VARCHAR(9))                        | as a name, key needs backticks: `key`
          CREATE TABLE t (a INT, key TEXT NOT NULL)              | as a name, key needs backticks: `key`
          CREATE TABLE t (a INT, index TIME(6))                  | as a name, index needs backticks: `index`
          CREATE TABLE t (a INT); ALTER TABLE t ADD primary BOOL | as a name, primary needs backticks: `primary`
          CREATE TABLE t (a INT, KEY text (order))               | as a name, order needs backticks: `order`
          CREATE TABLE t (a INT) CHARSET=utf8mb                  | did you mean `utf8mb4`?
          CREATE TABLE t (a TEXT COLLATE utf8mb_bin)             | did you mean `utf8mb4_bin`?
          """)
  void theCureStandsBesideTheUnderline(String sql, String cure) throws IOException {
    assertThat(errorOf(sql)).contains("^ " + cure + "\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CREATE TABLE t (\n a INT,\n<<<<<<< HEAD\n b INT\n=======\n c INT\n>>>>>>> topic\n);",
        "CREATE TABLE t (\n a INT DEFAULT 1\n=======\n);",
        "<<<<<<< HEAD\nCREATE TABLE u (a INT);\n=======\nCREATE TABLE v (a INT);\n>>>>>>> topic\n"
      })
  void aMergeMarkerIsNamed(String sql) throws IOException {
    assertThat(errorOf(sql)).contains("^ this line marks a merge conflict; resolve it\n");
  }

  @Test
  void soIsOneInAView() throws IOException {
    Files.writeString(folder.resolve("a.sql"), "CREATE VIEW v AS SELECT 1\n<<<<<<< HEAD\n+ 2;");
    assertThat(Run.in(folder, "lint a.sql").out()).contains("this line marks a merge conflict");
  }

  @Test
  void anotherErrorGetsNoGuess() throws IOException {
    assertThat(errorOf("CREATE TABLE t (a INT,, b INT)")).endsWith("^\n");
  }
}
