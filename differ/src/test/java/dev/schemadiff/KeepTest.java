package dev.schemadiff;

import static dev.schemadiff.KeptPlans.MARIADB;
import static dev.schemadiff.KeptPlans.MYSQL;
import static dev.schemadiff.KeptPlans.messages;
import static dev.schemadiff.KeptPlans.plan;
import static dev.schemadiff.KeptPlans.sql;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Keeping what the new schema does not mention, and ignoring columns. */
class KeepTest {
  private static final String FULL =
      """
      CREATE TABLE p (id INT PRIMARY KEY);
      CREATE TABLE t (id INT PRIMARY KEY, p INT, a INT DEFAULT 5, b INT COMMENT 'bee', KEY by_p (p, id),
        KEY by_a (a), CONSTRAINT to_p FOREIGN KEY (p) REFERENCES p (id), CONSTRAINT small CHECK (a < 9));
      CREATE TABLE other (id INT);
      CREATE VIEW v AS SELECT id FROM t;
      """;
  private static final String BARE =
      """
      CREATE TABLE p (id INT PRIMARY KEY);
      CREATE TABLE t (id INT PRIMARY KEY, p INT, a INT, b INT, KEY by_p (p, id));
      """;

  private static SchemaDiff keepingAllBut(SchemaDiff start, Keep... dropped) {
    SchemaDiff schemaDiff = start;
    for (Keep kind : Keep.values()) {
      schemaDiff = List.of(dropped).contains(kind) ? schemaDiff : schemaDiff.keeping(kind);
    }
    return schemaDiff;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          INDEXES      | ALTER TABLE t DROP KEY by_a
          DEFAULTS     | ALTER TABLE t ALTER COLUMN a SET DEFAULT NULL
          COMMENTS     | ALTER TABLE t MODIFY COLUMN b int DEFAULT NULL
          CHECKS       | ALTER TABLE t DROP CHECK small
          FOREIGN_KEYS | ALTER TABLE t DROP FOREIGN KEY to_p
          TABLES       | DROP TABLE other
          PROGRAMS     | DROP VIEW v
          """)
  void dropsOnlyTheKindThatIsNotKept(Keep kind, String expected) {
    assertThat(sql(keepingAllBut(MYSQL, kind), FULL, BARE)).isEqualTo(expected);
  }

  @Test
  void listsWhatIsKeptOnRequest() {
    assertThat(sql(keepingAllBut(MARIADB), FULL, BARE)).isEmpty();
    assertThat(messages(keepingAllBut(MYSQL), FULL, BARE)).isEmpty();
    assertThat(messages(keepingAllBut(MYSQL).withKeptListed(true), FULL, BARE))
        .containsExactly(
            "kept DEFAULT 5 on column `a` of table `t`",
            "kept COMMENT on column `b` of table `t`",
            "kept foreign key `to_p` of table `t`",
            "kept check `small` of table `t`",
            "kept index `by_a` of table `t`",
            "kept table `other`",
            "kept view `v`");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          a INT, b INT, KEY k (a)           | a INT, b INT, KEY k (b)     | DROP KEY k, ADD KEY k (b) |
          a INT, KEY k (a)                  | a INT, KEY j (a)            | RENAME INDEX k TO j |
          a INT DEFAULT 1                   | a INT DEFAULT 2             | ALTER COLUMN a SET DEFAULT 2 |
          a INT DEFAULT 5                   | a DECIMAL(12,2)             | MODIFY COLUMN a decimal(12,2) DEFAULT 5.00 |
          a DATETIME DEFAULT NOW()          | a DATETIME(3)               | MODIFY COLUMN a datetime(3) DEFAULT CURRENT_TIMESTAMP(3) |
          a CHAR(3) DEFAULT 'x'             | a INT                       | MODIFY COLUMN a int DEFAULT NULL | the default of column `a` of table `t` is not kept
          a INT, b INT, KEY k (b)           | a INT                       | DROP COLUMN b |
          a INT, b INT, UNIQUE k (a, b)     | a INT                       | DROP KEY k, DROP COLUMN b | index `k` of table `t` is not kept, as column `b` is dropped
          a INT, b INT, CHECK (a < b)       | a INT                       | DROP CHECK t_chk_1, DROP COLUMN b | check `t_chk_1` of table `t` is not kept
          a VARCHAR(9), KEY k (a)           | a TEXT                      | DROP KEY k, MODIFY COLUMN a text | index `k` of table `t` is not kept
          a INT, b INT, CHECK (a > 0)       | a INT, b INT, CHECK (b > 0) | ADD CONSTRAINT t_chk_2 CHECK (b > 0) |
          """)
  void changesWhatIsMentionedAndDropsWhatCannotStay(
      String old, String next, String clauses, String warning) {
    String before = "CREATE TABLE t (" + old + ")";
    String after = "CREATE TABLE t (" + next + ")";
    assertThat(sql(keepingAllBut(MYSQL), before, after)).isEqualTo("ALTER TABLE t " + clauses);
    List<String> messages = messages(keepingAllBut(MYSQL), before, after);
    if (warning == null) {
      assertThat(messages).isEmpty();
    } else {
      assertThat(messages).singleElement().asString().startsWith(warning);
    }
  }

  @Test
  void aKeptForeignKeyKeepsItsIndexAndGoesWithItsParent() {
    String parent = "CREATE TABLE p (id INT PRIMARY KEY);";
    String old = parent + "CREATE TABLE c (p INT, FOREIGN KEY (p) REFERENCES p (id));";
    String child = "CREATE TABLE c (p INT);";
    SchemaDiff keeping = MYSQL.keeping(Keep.FOREIGN_KEYS);
    assertThat(sql(keeping, old, parent + child)).isEmpty();
    assertThat(sql(keeping, old, child)).contains("DROP FOREIGN KEY c_ibfk_1", "DROP TABLE p");
    assertThat(messages(keeping, old, child))
        .containsExactly("foreign key `c_ibfk_1` of table `c` is not kept: table `p` is dropped");
    assertThatThrownBy(() -> plan(keeping, old, parent.replace("INT", "BIGINT") + child))
        .hasMessageContaining("foreign key `c_ibfk_1` of table `c` would not fit what is kept");
  }

  @Test
  void keptTriggersKeepTheirOrder() {
    String table = "CREATE TABLE t (a INT);";
    String trigger = "CREATE TRIGGER %s BEFORE INSERT ON t FOR EACH ROW SET NEW.a = 1;";
    String old = table + trigger.formatted("x") + trigger.formatted("y") + trigger.formatted("z");
    assertThat(sql(MYSQL.keeping(Keep.PROGRAMS), old, table + trigger.formatted("z"))).isEmpty();
    assertThat(sql(MYSQL.keeping(Keep.PROGRAMS), old, table + trigger.formatted("y"))).isEmpty();
  }

  @Test
  void warnsOfAKeptTableThatLooksRenamed() {
    assertThat(
            messages(
                MYSQL.keeping(Keep.TABLES), "CREATE TABLE a (x INT)", "CREATE TABLE b (x INT)"))
        .containsExactly(
            "table `a` is kept, and `b` starts empty; if it is the same table, pass"
                + " renaming(\"a=b\")");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x   | a INT, x INT, b INT, KEY k (x, a) | a INT, b INT              |
          t.X | a INT, x INT, b INT               | x TEXT, a INT, b INT      |
          *.x | a INT                             | a INT, x INT, KEY k (x)   |
          x?  | a INT, x1 INT, x2 INT             | a BIGINT                  | ALTER TABLE t MODIFY COLUMN a bigint DEFAULT NULL
          x   | x INT PRIMARY KEY AUTO_INCREMENT, a INT | a INT               |
          u.x | a INT, x INT                      | a INT                     | ALTER TABLE t DROP COLUMN x
          """)
  void leavesAnIgnoredColumnAsItIs(String pattern, String old, String next, String expected) {
    assertThat(
            sql(
                MYSQL.ignoringColumn(pattern),
                "CREATE TABLE t (" + old + ")",
                "CREATE TABLE t (" + next + ")"))
        .isEqualTo(expected == null ? "" : expected);
  }

  @Test
  void saysWhatAnIgnoredColumnPrevents() {
    SchemaDiff ignoring = MYSQL.ignoringColumn("x");
    String plain = "CREATE TABLE t (a INT)";
    assertThat(messages(ignoring, plain, plain))
        .containsExactly("ignoringColumn() `x` matches no column");
    assertThat(messages(ignoring, plain, "CREATE TABLE t (a INT, x INT, KEY k (x))"))
        .containsExactly("index `k` of table `t` is left out: it needs the ignored column `x`");
    assertThatThrownBy(() -> plan(ignoring, "CREATE TABLE t (a INT, b INT, x INT AS (b))", plain))
        .hasMessageContaining("table `t` cannot take these changes beside what it keeps");
    assertThatThrownBy(() -> MYSQL.ignoringColumn("t."))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
