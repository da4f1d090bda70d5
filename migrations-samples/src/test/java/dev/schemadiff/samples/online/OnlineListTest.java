package dev.schemadiff.samples.online;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.internal.online.OnlineKind;
import dev.schemadiff.internal.online.OnlineTool;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.server.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Which statements go to a tool. These tests need no server. */
class OnlineListTest {
  @TempDir Path folder;

  private Processes.Result diff(String flavor, OnlineTool tool, String old, String fresh) {
    Tool.write(folder, "old.sql", old);
    Tool.write(folder, "new.sql", fresh);
    return Tool.runIn(
        folder, "--flavor", flavor, "--format", Names.word(tool), "old.sql", "new.sql");
  }

  @ParameterizedTest
  @EnumSource
  void theCasesThatRunOnServersCoverTheToolsWholeList(OnlineTool tool) {
    StringBuilder scripts = new StringBuilder();
    for (String flavor : List.of("mysql-8.4", "mariadb-11.8")) {
      for (OnlineCase example : OnlineCases.on(flavor)) {
        String script = diff(flavor, tool, example.oldSql(), example.newSql()).out();
        String refusal = example.refusals().get(tool);
        if (refusal == null) {
          assertThat(script).as(example.name()).contains("--alter").doesNotContain("cannot be");
        } else {
          assertThat(script).as(example.name()).contains(refusal).doesNotContain("--alter");
        }
        scripts.append(script);
      }
    }
    List<String> lines = scripts.toString().lines().toList();
    assertThat(OnlineKind.values())
        .filteredOn(kind -> kind.faultOf(tool).isEmpty())
        .allMatch(kind -> lines.contains("# " + tool.program() + " " + kind.description()));
  }

  @Test
  void theManualHasTheSameLists() throws IOException {
    List<String> manual = Files.readAllLines(Path.of("../docs/online-tools.md"));
    for (OnlineKind kind : OnlineKind.values()) {
      String ghOst = kind.faultOf(OnlineTool.GH_OST).isEmpty() ? "yes" : "no";
      assertThat(manual)
          .anyMatch(line -> line.startsWith("| " + kind.description() + " | yes | " + ghOst));
    }
  }

  /** Column n grows from INT to BIGINT too, so that the table is rebuilt. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          a INT                                     | MODIFY a INT NOT NULL                       | becomes NOT NULL
          a INT                                     | MODIFY a SMALLINT                           | could cut or round
          a INT                                     | MODIFY a VARCHAR(20)                        | could cut or round
          a VARCHAR(9)                              | MODIFY a VARCHAR(9) CHARSET latin1          | to latin1_swedish_ci, which it is not known
          a INT                                     | ADD b DATETIME DEFAULT CURRENT_TIMESTAMP    | must work out the values
          a INT                                     | ADD b INT AS (a + 1) STORED                 | must work out the values
          a INT                                     | MODIFY id INT AUTO_INCREMENT                | changes its AUTO_INCREMENT
          a INT                                     | MODIFY a INT AS (id) STORED                 | changes its AUTO_INCREMENT, expression
          a INT AS (n + 1) STORED                   | COMMENT=''                                  | an expression reads or fills it
          a INT, UNIQUE KEY u (n, a)                | DROP a                                      | equal under key `u`
          a INT                                     | ADD KEY ((a + 1))                           | indexes an expression
          a INT, CHECK (a > 0)                      | COMMENT=''                                  | has checks
          a INT, FOREIGN KEY (a) REFERENCES t (id)  | COMMENT=''                                  | has foreign keys
          a INT                                     | ENGINE=MyISAM                               | in engine MyISAM
          a INT                                     | ROW_FORMAT=COMPRESSED                       | changes ROW_FORMAT
          a INT                                     | DROP PRIMARY KEY                            | key by which it finds rows
          a ENUM('yes', 'no?')                      | COMMENT=''                                  | misread a member
          `a,b` INT                                 | COMMENT=''                                  | the name of column `a,b`
          a INT                                     | COMMENT='alter table x to change a b'       | for a clause
          a INT                                     | PARTITION BY LIST (id) (PARTITION p VALUES IN (1)) | fit no partition
          """)
  void otherChangesGoToTheClient(String columns, String clauses, String reason) {
    String old = "CREATE TABLE t (id INT PRIMARY KEY, n INT, " + columns + ");";
    assertRefused(old, old + "ALTER TABLE t MODIFY n BIGINT; ALTER TABLE t " + clauses, reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          t (id INT, n INT)                                                                              | no primary key
          t (id INT UNIQUE, n INT)                                                                       | no primary key
          t (id FLOAT PRIMARY KEY, n INT)                                                                | found by the float column
          t (id TEXT, n INT, PRIMARY KEY (id(9)))                                                        | a prefix
          `t 1` (id INT PRIMARY KEY, n INT)                                                              | such a table name
          t (id INT PRIMARY KEY, n INT); CREATE TABLE u (a INT, FOREIGN KEY (a) REFERENCES t (id))       | foreign keys refer to
          t (id INT PRIMARY KEY, n INT); CREATE TRIGGER g BEFORE INSERT ON t FOR EACH ROW SET NEW.id = 1 | has triggers
          """)
  void otherTablesGoToTheClient(String definition, String reason) {
    String old = "CREATE TABLE " + definition;
    assertRefused(old, old.replace("n INT", "n BIGINT"), reason);
  }

  @Test
  void aRenamedColumnGoesToTheClient() {
    String old = "CREATE TABLE t (id INT PRIMARY KEY, n INT)";
    assertRefused(old, old.replace("n INT", "m BIGINT /* @renamed from=n */"), "`n` is renamed");
  }

  @Test
  void aPrimaryKeyInAnotherCollationGoesToTheClient() {
    String old = "CREATE TABLE t (id CHAR(9) PRIMARY KEY) CHARSET latin1";
    assertRefused(old, old.replace("latin1", "utf8mb4"), "may take two rows for one");
  }

  @Test
  void withoutInvisibleColumnsOnlyGhOstChangesAUniqueKeysCollation() {
    String old = "CREATE TABLE t (id INT PRIMARY KEY, email CHAR(9) UNIQUE) CHARSET latin1";
    String fresh = old.replace("latin1", "utf8mb4");
    assertThat(diff("mysql-5.7", OnlineTool.PT_OSC, old, fresh).out())
        .contains("cannot be enforced beforehand")
        .doesNotContain("--alter");
    assertThat(diff("mysql-5.7", OnlineTool.GH_OST, old, fresh).out())
        .contains("--panic-on-warnings");
  }

  private void assertRefused(String old, String fresh, String reason) {
    for (OnlineTool tool : OnlineTool.values()) {
      Processes.Result result = diff("mysql-8.4", tool, old, fresh);
      assertThat(result.out().lines())
          .as(result.err())
          .anyMatch(line -> line.startsWith("# " + tool.program()) && line.contains(reason));
      assertThat(result.err()).contains("warning: the client rebuilds table");
    }
  }
}
