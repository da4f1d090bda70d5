package dev.schemadiff;

import static dev.schemadiff.KeptPlans.messages;
import static dev.schemadiff.KeptPlans.plan;
import static dev.schemadiff.KeptPlans.sql;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.testing.Case;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a plan makes and what it leaves when destructive changes are skipped. */
class SkipDestructiveTest {
  private static final SchemaDiff MYSQL = KeptPlans.MYSQL.withDestructiveSkipped(true);
  private static final SchemaDiff MARIADB = KeptPlans.MARIADB.withDestructiveSkipped(true);

  @Test
  void anAlterThatDropsAndAddsStillAdds() {
    String old = "CREATE TABLE t (id INT, age INT, name VARCHAR(80))";
    String next = "CREATE TABLE t (id INT, name VARCHAR(40), born DATE)";
    assertThat(sql(MYSQL, old, next)).isEqualTo("ALTER TABLE t ADD COLUMN born date DEFAULT NULL");
    Plan plan = plan(MYSQL, old, next);
    assertThat(plan.skipped())
        .containsExactly(
            "skipped: table `t`: drops column `age` and its data",
            "skipped: table `t`: column `name` goes from varchar(80) to varchar(40), which may cut,"
                + " round or refuse values");
    assertThat(plan.toSql()).contains("-- skipped: table `t`: drops column `age` and its data\n");
  }

  @Test
  void aDiffOfLossesAloneIsEmptyButIsStillDrift() {
    Source old = Source.ofText("old.sql", "CREATE TABLE t (a INT, b INT)");
    Source next = Source.ofText("new.sql", "CREATE TABLE t (a INT)");
    Diff diff = MYSQL.compare(old, next);
    assertThat(diff.isEmpty()).isTrue();
    assertThat(diff.changes()).isEmpty();
    assertThat(diff.diagnostics())
        .extracting(each -> each.code())
        .containsExactly("skipped-change");
    assertThat(MYSQL.drift(next, old).differences()).hasSize(1);
  }

  @Test
  void aColumnKeepsItsTypeAndTakesItsOtherChanges() {
    assertThat(
            sql(
                MYSQL,
                "CREATE TABLE t (a BIGINT)",
                "CREATE TABLE t (b INT NOT NULL /* @renamed from=a */)"))
        .isEqualTo("ALTER TABLE t CHANGE COLUMN a b bigint NOT NULL");
  }

  @Test
  void aDefaultThatNeedsTheNewTypeWaits() {
    Plan plan =
        plan(
            MYSQL,
            "CREATE TABLE t (a ENUM('x','y'))",
            "CREATE TABLE t (a ENUM('x','z') DEFAULT 'z')");
    assertThat(plan.isEmpty()).isTrue();
    assertThat(plan.skipped()).last().asString().contains("the other changes to column `a`");
  }

  @Test
  void aColumnStaysWithWhatBelongsToIt() {
    String parent = "CREATE TABLE p (id INT PRIMARY KEY);";
    assertThat(
            sql(
                MYSQL,
                parent
                    + "CREATE TABLE t (a INT, x INT UNIQUE, g INT AS (x + 1), KEY (g), CHECK (x >"
                    + " 0), FOREIGN KEY (x) REFERENCES p (id))",
                parent + "CREATE TABLE t (a INT)"))
        .isEmpty();
  }

  @Test
  void whatWouldRefuseRowsWithoutTheColumnGoes() {
    assertThat(
            sql(
                MYSQL,
                "CREATE TABLE t (a INT, x INT DEFAULT 0 UNIQUE, CONSTRAINT ordered CHECK (x < a))",
                "CREATE TABLE t (a INT)"))
        .isEqualTo("ALTER TABLE t DROP CHECK ordered, DROP KEY x");
  }

  @Test
  void aRequiredColumnThatStaysGetsAWarning() {
    assertThat(
            plan(
                    MYSQL,
                    "CREATE TABLE t (a INT, x INT NOT NULL, y INT NOT NULL DEFAULT 0)",
                    "CREATE TABLE t (a INT)")
                .diagnostics())
        .filteredOn(each -> each.code().equals("kept-column"))
        .singleElement()
        .satisfies(each -> assertThat(each.message()).startsWith("column `x` stays in table `t`"));
  }

  @Test
  void aLikelyRenameGetsAWarning() {
    assertThat(messages(MYSQL, "CREATE TABLE t (mail TEXT)", "CREATE TABLE t (email TEXT)"))
        .anyMatch(message -> message.startsWith("this looks like a rename"));
  }

  @Test
  void anAutoIncrementColumnKeepsAnIndex() {
    assertThat(
            sql(
                MYSQL,
                "CREATE TABLE t (id INT AUTO_INCREMENT PRIMARY KEY, code INT NOT NULL)",
                "CREATE TABLE t (code INT PRIMARY KEY)"))
        .isEqualTo(
            "ALTER TABLE t DROP PRIMARY KEY, ADD PRIMARY KEY (code), ADD UNIQUE KEY id (id)");
  }

  @Test
  void anIndexThatNeedsTheNewTypeWaits() {
    String old = "CREATE TABLE t (a TEXT, b INT)";
    String next = "CREATE TABLE t (a VARCHAR(20), b INT, KEY (a), KEY (b))";
    assertThat(sql(MYSQL, old, next)).isEqualTo("ALTER TABLE t ADD KEY b (b)");
    assertThat(plan(MYSQL, old, next).skipped())
        .contains("skipped: table `t`: adds index `a`, which needs a change that is skipped");
  }

  @Test
  void aNewForeignKeyToAnOldTypeWaits() {
    Plan plan =
        plan(
            MYSQL,
            "CREATE TABLE p (id BIGINT PRIMARY KEY)",
            "CREATE TABLE p (id INT PRIMARY KEY); CREATE TABLE c (p INT, CONSTRAINT f FOREIGN KEY"
                + " (p) REFERENCES p (id))");
    assertThat(plan.statements())
        .singleElement()
        .asString()
        .startsWith("CREATE TABLE `c`")
        .doesNotContain("FOREIGN");
    assertThat(plan.skipped()).anyMatch(line -> line.contains("adds foreign key `f`"));
  }

  @Test
  void aTableStaysWithItsTriggersAndKeepsItsNameFromAView() {
    Plan plan =
        plan(
            MYSQL,
            "CREATE TABLE t (a INT); CREATE TRIGGER up BEFORE INSERT ON t FOR EACH ROW SET NEW.a ="
                + " 1",
            "CREATE VIEW t AS SELECT 1 AS a");
    assertThat(plan.isEmpty()).isTrue();
    assertThat(plan.skipped())
        .containsExactly(
            "skipped: drops table `t` and its rows",
            "skipped: creates view `t`, which needs the name of table `t`");
  }

  @Test
  void aTableThatStaysGivesUpAForeignKeyThatIsInTheWay() {
    String child = "CREATE TABLE %s (p INT, CONSTRAINT f FOREIGN KEY (p) REFERENCES p (id));";
    String parent = "CREATE TABLE p (id INT PRIMARY KEY);";
    assertThat(sql(MYSQL, parent + child.formatted("a"), parent + child.formatted("b")))
        .startsWith("ALTER TABLE a DROP FOREIGN KEY f; CREATE TABLE b");
    assertThat(sql(MYSQL, parent + child.formatted("a"), parent.replace("INT", "BIGINT")))
        .isEqualTo(
            "ALTER TABLE a DROP FOREIGN KEY f; ALTER TABLE p MODIFY COLUMN id bigint NOT NULL");
  }

  @Test
  void partitionsAreAddedAndNoneIsDropped() {
    String table = "CREATE TABLE t (a INT) PARTITION BY LIST (a) (PARTITION one VALUES IN (1), %s)";
    assertThat(
            sql(
                MYSQL,
                table.formatted("PARTITION two VALUES IN (2)"),
                table.formatted("PARTITION six VALUES IN (6)")))
        .isEqualTo("ALTER TABLE t ADD PARTITION ( PARTITION six VALUES IN (6) )");
  }

  @Test
  void historyAndEngineStay() {
    assertThat(
            sql(
                MARIADB,
                "CREATE TABLE t (a INT) WITH SYSTEM VERSIONING",
                "CREATE TABLE t (a INT, KEY (a))"))
        .isEqualTo("ALTER TABLE t ADD KEY a (a)");
    assertThat(
            sql(
                MYSQL,
                "CREATE TABLE t (a INT)",
                "CREATE TABLE t (a INT, KEY (a)) ENGINE=BLACKHOLE"))
        .isEqualTo("ALTER TABLE t ADD KEY a (a)");
  }

  @Test
  void noCaseHasADestructiveStep() {
    int trimmed = 0;
    for (Case example : Case.all()) {
      for (String flavor : List.of("mysql-8.4", "mariadb-11.8")) {
        if (example.runsOn(flavor) && example.words("flags").isEmpty()) {
          Plan plan = plan(MYSQL.withFlavor(flavor), example.oldSql(), example.newSql());
          assertThat(plan.toSql()).as(example.name()).doesNotContain("-- DESTRUCTIVE");
          trimmed += plan.skipped().isEmpty() ? 0 : 1;
        }
      }
    }
    assertThat(trimmed).isGreaterThan(100);
  }

  @Test
  void aViewLeavesOutAColumnThatStaysOrElseWaits() {
    String old = "CREATE TABLE t (a INT, x INT); CREATE TABLE u (a INT, x INT);";
    String next =
        "CREATE TABLE t (a INT); CREATE TABLE u (a INT, x INT); CREATE VIEW v AS SELECT * FROM t";
    assertThat(sql(MYSQL, old, next)).startsWith("CREATE VIEW v").doesNotContain("*", "x");
    assertThat(
            plan(MYSQL, old, next + " NATURAL JOIN u; CREATE VIEW w AS SELECT a FROM v").skipped())
        .contains(
            "skipped: creates view `v`, which needs a change that is skipped",
            "skipped: creates view `w`, which needs a change that is skipped");
  }

  /** In one statement, both vendors' servers refuse the two changes (error 1709). */
  @Test
  void aLongPrefixOfAColumnThatStaysGoesBeforeTheRowFormat() {
    assertThat(
            sql(
                MYSQL,
                "CREATE TABLE t (a TEXT, b INT, KEY (a(700)))",
                "CREATE TABLE t (b INT) ROW_FORMAT=COMPACT"))
        .isEqualTo("ALTER TABLE t DROP KEY a; ALTER TABLE t ROW_FORMAT=COMPACT");
  }
}
