package dev.schemadiff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.testing.Case;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Each risk of a plan belongs to the change that causes it, in whichever step it comes. */
class ChangeRisksTest {
  private static Diff compare(String flavor, String before, String after) {
    return SchemaDiff.create()
        .withFlavor(flavor)
        .compare(Source.ofText("old", before), Source.ofText("new", after));
  }

  private static void assertRisks(Diff diff, String expected) {
    StringBuilder text = new StringBuilder();
    for (Change change : diff.changes()) {
      text.append(change.description()).append('\n');
      change.risks().forEach(risk -> text.append("  " + risk.kind() + ": " + risk.reason() + "\n"));
    }
    assertThat(text.toString()).isEqualTo(expected);
  }

  @Test
  void theRisksOfOneStatementGoToItsSeveralChanges() {
    assertRisks(
        compare(
            "mysql-8.4",
            "CREATE TABLE t (a BIGINT, b INT, gone INT);",
            "CREATE TABLE t (a INT NOT NULL DEFAULT 0, b INT, c DATE, UNIQUE KEY u (b));"),
        """
        change column `a` of table `t`: type from bigint to int
          DESTRUCTIVE: column `a` goes from bigint to int, which may cut, round or refuse values
          MAY_FAIL: values in column `a` that its new type would refuse or alter
        change column `a` of table `t`: nullable from yes to no, default from NULL to 0
          MAY_FAIL: NULL in column `a`, which becomes NOT NULL
        add column `c` to table `t`
        drop column `gone` from table `t`
          DESTRUCTIVE: drops column `gone` and its data
          BREAKING: removes column `gone`
        add index `u` to table `t`
          MAY_FAIL: duplicates under unique key `u`
        """);
  }

  @Test
  void duplicatesUnderAnUnchangedIndexComeFromItsColumn() {
    String table = "CREATE TABLE t (a VARCHAR(9) COLLATE %s, UNIQUE KEY u (a));";
    assertRisks(
        compare("mysql-8.4", table.formatted("utf8mb4_bin"), table.formatted("utf8mb4_general_ci")),
        """
        change column `a` of table `t`: collation from utf8mb4_bin to utf8mb4_general_ci
          MAY_FAIL: duplicates under unique key `u`
          BREAKING: column `a` compares and sorts by another collation
        """);
  }

  @Test
  void aForeignKeyThatMakesWayIsPutDownToTheChangeOfType() {
    String tables =
        """
        CREATE TABLE p (id VARCHAR(%s) PRIMARY KEY);
        CREATE TABLE c (p VARCHAR(9), CONSTRAINT f FOREIGN KEY (p) REFERENCES p (id));
        """;
    Diff diff = compare("mariadb-11.8", tables.formatted(9), tables.formatted(99));
    assertRisks(
        diff,
        """
        change column `id` of table `p`: length from 9 to 99
          BREAKING: removes foreign key `f`
          MAY_FAIL: orphans under foreign key `f`
        """);
    assertThat(diff.plan().steps())
        .hasSize(3)
        .allSatisfy(step -> assertThat(step.changes()).isEqualTo(diff.changes()));
  }

  @Test
  void aColumnIsFollowedFromItsOldNameThroughAnEarlyStep() {
    assertRisks(
        compare(
            "mariadb-11.8",
            "CREATE TABLE t (a INT, b INT);",
            "CREATE TABLE t (a UUID,\nc INET6 -- @renamed from=b\n);"),
        """
        change column `a` of table `t`: type from int to uuid
          MAY_FAIL: values in column `a` that its new type would refuse or alter
          BREAKING: column `a` is text on the way to its new type, and stays so if a value does not convert
          DESTRUCTIVE: column `a` goes from int to uuid, which may cut, round or refuse values
          MAY_FAIL: values in column `a` that its new type would refuse or alter
        rename column `b` of table `t` to `c`
          BREAKING: renames column `b` to `c`
        change column `c` of table `t`: type from int to inet6
          MAY_FAIL: values in column `b` that its new type would refuse or alter
          BREAKING: column `b` is text on the way to its new type, and stays so if a value does not convert
          DESTRUCTIVE: column `c` goes from int to inet6, which may cut, round or refuse values
          MAY_FAIL: values in column `c` that its new type would refuse or alter
        """);
  }

  @Test
  void aBrokenViewIsPutDownToTheDroppedColumn() {
    String view = "CREATE VIEW v AS SELECT b FROM t;";
    assertRisks(
        compare(
            "mysql-8.4",
            "CREATE TABLE t (a INT, b INT, c INT);" + view,
            "CREATE TABLE t (a INT, b INT);" + view + "ALTER TABLE t DROP b;"),
        """
        drop column `b` from table `t`
          DESTRUCTIVE: drops column `b` and its data
          BREAKING: removes column `b`
          BREAKING: view `v` still uses column `b` of `t`
        drop column `c` from table `t`
          DESTRUCTIVE: drops column `c` and its data
          BREAKING: removes column `c`
        """);
  }

  @Test
  void aTableHasTheRisksOfTheDatabaseThatItIsDroppedWith() {
    String kept = "CREATE DATABASE a; CREATE DATABASE b; CREATE TABLE a.t (x INT);";
    assertRisks(
        compare("mysql-8.4", kept + "CREATE DATABASE c; CREATE TABLE c.t (x INT);", kept),
        """
        drop database `c`
          DESTRUCTIVE: drops database `c` and all its data
          BREAKING: removes database `c`
        drop table `c`.`t`
          DESTRUCTIVE: drops database `c` and all its data
          BREAKING: removes database `c`
        """);
  }

  /** The values are those of the table of costs in the docs, which the servers have given. */
  @Test
  void aStepHasItsCost() {
    String table = "CREATE TABLE t (id INT PRIMARY KEY, %s);";
    Cost added = cost(table.formatted("n INT"), table.formatted("n INT, z INT"));
    assertThat(added.algorithm()).isEqualTo(Cost.Algorithm.INSTANT);
    assertThat(added.lock()).isEqualTo(Cost.Lock.NONE);
    assertThat(added.rebuilds()).isFalse();
    assertThat(added.caveat()).hasValue("a rebuild if the table has used up its row versions");

    Cost retyped = cost(table.formatted("n INT"), table.formatted("n BIGINT"));
    assertThat(retyped.algorithm()).isEqualTo(Cost.Algorithm.COPY);
    assertThat(retyped.lock()).isEqualTo(Cost.Lock.SHARED);
    assertThat(retyped.rebuilds()).isTrue();
    assertThat(retyped.caveat()).isEmpty();
  }

  private static Cost cost(String before, String after) {
    return compare("mysql-8.4", before, after).plan().steps().get(0).cost();
  }

  @TestFactory
  Stream<DynamicTest> inEachCaseTheStepsAndTheChangesAccountForEachOther() {
    return Case.all().stream()
        .filter(example -> example.words("flags").isEmpty())
        .flatMap(
            example ->
                Stream.of("mysql-5.7", "mysql-8.4", "mariadb-11.8")
                    .filter(example::runsOn)
                    .map(
                        flavor ->
                            DynamicTest.dynamicTest(
                                example.name() + " on " + flavor,
                                () ->
                                    assertLinked(
                                        compare(flavor, example.oldSql(), example.newSql())))));
  }

  private static void assertLinked(Diff diff) {
    List<Step> steps = diff.plan().steps();
    for (Step step : steps) {
      assertThat(step.changes()).as(step.sql()).isNotEmpty().isSubsetOf(diff.changes());
      for (Risk risk : step.risks()) {
        assertThat(risk.change().orElseThrow().risks()).contains(risk);
      }
    }
    // A trigger's firing order may change without a statement, when another one comes or goes. And
    // an object may be dropped with its table or database.
    List<Change> made = steps.stream().flatMap(step -> step.changes().stream()).toList();
    assertThat(diff.changes())
        .filteredOn(change -> !change.description().endsWith(": firing order"))
        .filteredOn(change -> change instanceof Change.InTable || change.after().isPresent())
        .isSubsetOf(made);
  }
}
