package dev.schemadiff;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.model.Check;
import dev.schemadiff.model.Column;
import dev.schemadiff.model.Database;
import dev.schemadiff.model.ForeignKey;
import dev.schemadiff.model.Index;
import dev.schemadiff.model.Partition;
import dev.schemadiff.model.Program;
import dev.schemadiff.model.Sequence;
import dev.schemadiff.model.Table;
import dev.schemadiff.model.View;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Two schemas in, their changes out. */
class ChangesTest {
  private static final SchemaDiff MYSQL = SchemaDiff.create().withFlavor("mysql-8.4");
  private static final SchemaDiff MARIADB = SchemaDiff.create().withFlavor("mariadb-11.8");

  private static final String RANGES =
      """
      CREATE TABLE t (y INT) PARTITION BY RANGE (y) (
        PARTITION a VALUES LESS THAN (10),
        PARTITION b VALUES LESS THAN (20),
        PARTITION c VALUES LESS THAN (30));
      """;

  private static List<Change> changes(SchemaDiff differ, String before, String after) {
    return differ.compare(Source.ofText("old", before), Source.ofText("new", after)).changes();
  }

  private static void assertChanges(SchemaDiff differ, String before, String after, String lines) {
    assertThat(
            changes(differ, before, after).stream()
                .map(change -> change.kind() + ": " + change.description() + "\n")
                .collect(joining()))
        .isEqualTo(lines);
  }

  private static <T extends Change> T only(
      Class<T> type, SchemaDiff differ, String before, String after) {
    List<Change> changes = changes(differ, before, after);
    assertThat(changes).singleElement().isInstanceOf(type);
    return type.cast(changes.get(0));
  }

  @Test
  void twoSpellingsOfOneTableHaveNoChanges() {
    assertChanges(
        MYSQL,
        "CREATE TABLE t (a INTEGER PRIMARY KEY, b BOOL, KEY i (b), KEY j (a, b));",
        "CREATE TABLE t (a INT NOT NULL, b TINYINT(1), KEY j (a, b), KEY i (b), PRIMARY KEY (a));",
        "");
  }

  @Test
  void columns() {
    assertChanges(
        MYSQL,
        "CREATE TABLE t (a INT, b VARCHAR(9), c INT, d INT, e INT, gone INT);",
        "CREATE TABLE t (e INT, a BIGINT, b VARCHAR(20), fresh DATE, c INT NOT NULL, d INT);",
        """
        MOVED: move column `e` of table `t` first
        RETYPED: change column `a` of table `t`: type from int to bigint
        RETYPED: change column `b` of table `t`: length from 9 to 20
        ADDED: add column `fresh` to table `t`
        REDEFINED: change column `c` of table `t`: nullable from yes to no
        DROPPED: drop column `gone` from table `t`
        """);
  }

  @Test
  void oneColumnHasAChangeOfEachKind() {
    assertChanges(
        MYSQL,
        "CREATE TABLE t (a INT, x INT, y INT);",
        """
        CREATE TABLE t (x INT, y INT,
          b BIGINT DEFAULT 1 -- @renamed from=a
        );
        """,
        """
        RENAMED: rename column `a` of table `t` to `b`
        RETYPED: change column `b` of table `t`: type from int to bigint
        REDEFINED: change column `b` of table `t`: default from NULL to 1
        MOVED: move column `b` of table `t` after `y`
        """);
  }

  @Test
  void aRenameChangesNothingThatUsesTheName() {
    assertChanges(
        MYSQL,
        """
        CREATE TABLE p (a INT PRIMARY KEY, g INT AS (a + 1), CONSTRAINT k CHECK (a > 0));
        CREATE TABLE c (x INT, CONSTRAINT f FOREIGN KEY (x) REFERENCES p (a));
        """,
        """
        CREATE TABLE q ( -- @renamed from=p
          b INT PRIMARY KEY, -- @renamed from=a
          g INT AS (b + 1), CONSTRAINT k CHECK (b > 0));
        CREATE TABLE c (x INT, CONSTRAINT f FOREIGN KEY (x) REFERENCES q (b));
        """,
        """
        RENAMED: rename table `p` to `q`
        RENAMED: rename column `a` of table `q` to `b`
        """);
  }

  @Test
  void indexes() {
    assertChanges(
        MYSQL,
        "CREATE TABLE t (a INT NOT NULL, b INT, c INT, KEY i (a), KEY j (b), KEY k (c), KEY l (a,"
            + " c));",
        """
        CREATE TABLE t (a INT, b INT, c INT,
          PRIMARY KEY (a, b), KEY renamed (a), UNIQUE KEY j (b), KEY k (c) INVISIBLE);
        """,
        """
        REDEFINED: change column `b` of table `t`: nullable from yes to no
        ADDED: add the primary key to table `t`
        RENAMED: rename index `i` of table `t` to `renamed`
        REDEFINED: change index `j` of table `t`
        REDEFINED: change index `k` of table `t`
        DROPPED: drop index `l` from table `t`
        """);
  }

  @Test
  void anIndexThatTakesARenamedOnesNameIsNew() {
    assertChanges(
        MYSQL,
        "CREATE TABLE t (a INT, b INT, KEY i (a));",
        "CREATE TABLE t (a INT, b INT, KEY j (a), KEY i (b));",
        """
        RENAMED: rename index `i` of table `t` to `j`
        ADDED: add index `i` to table `t`
        """);
  }

  @Test
  void optionsPeriodsAndVersioning() {
    assertChanges(
        MARIADB,
        "CREATE TABLE t (s DATE NOT NULL, e DATE NOT NULL) ENGINE=MyISAM COLLATE latin1_bin;",
        """
        CREATE TABLE t (s DATE, e DATE, PERIOD FOR valid (s, e))
          COLLATE utf8mb4_bin ROW_FORMAT=COMPACT PAGE_COMPRESSED=1 WITH SYSTEM VERSIONING;
        """,
        """
        REDEFINED: add period `valid` to table `t`
        REDEFINED: change table `t`: engine from MyISAM to InnoDB
        REDEFINED: change table `t`: collation from latin1_bin to utf8mb4_bin
        REDEFINED: change table `t`: row_format from none to COMPACT
        REDEFINED: change table `t`: page_compressed from none to 1
        REDEFINED: change table `t`: system versioning from no to yes
        """);
  }

  @Test
  void rangePartitions() {
    assertChanges(
        MYSQL,
        RANGES,
        """
        CREATE TABLE t (y INT) PARTITION BY RANGE (y) (
          PARTITION a1 VALUES LESS THAN (5),
          PARTITION a VALUES LESS THAN (10),
          PARTITION c VALUES LESS THAN (30),
          PARTITION d VALUES LESS THAN (40));
        """,
        """
        SPLIT: split partition `a` of table `t` into partitions `a1`, `a`
        MERGED: merge partitions `b`, `c` of table `t` into partition `c`
        ADDED: add partition `d` to table `t`
        """);
  }

  @Test
  void aLeadingPartitionIsDroppedOnlyInARotation() {
    String later = RANGES.replace("PARTITION a VALUES LESS THAN (10),", "");
    assertChanges(
        MYSQL,
        RANGES,
        later,
        "MERGED: merge partitions `a`, `b` of table `t` into partition `b`\n");
    assertChanges(
        MYSQL.withPartitions(PartitionMode.ROTATE),
        RANGES,
        later,
        "DROPPED: drop partition `a` from table `t`\n");
  }

  @Test
  void listAndHashPartitions() {
    assertChanges(
        MYSQL,
        """
        CREATE TABLE l (y INT) PARTITION BY LIST (y) (
          PARTITION a VALUES IN (1), PARTITION b VALUES IN (2), PARTITION c VALUES IN (3));
        CREATE TABLE h (y INT) PARTITION BY HASH (y) PARTITIONS 8;
        CREATE TABLE n (y INT) PARTITION BY KEY (y);
        """,
        """
        CREATE TABLE l (y INT) PARTITION BY LIST (y) (
          PARTITION c VALUES IN (3), PARTITION a VALUES IN (1, 4));
        CREATE TABLE h (y INT) PARTITION BY HASH (y) PARTITIONS 6;
        CREATE TABLE n (y INT);
        """,
        """
        REDEFINED: reorganize partition `a` of table `l` into partition `a`
        DROPPED: drop partition `b` from table `l`
        MERGED: merge 8 partitions of table `h` into 6 partitions
        REPARTITIONED: remove the partitioning of table `n`
        """);
  }

  @Test
  void databasesAndTheirObjects() {
    assertChanges(
        MYSQL,
        """
        CREATE DATABASE kept COLLATE latin1_bin; CREATE DATABASE gone;
        CREATE TABLE gone.t (a INT);
        """,
        """
        CREATE DATABASE kept COLLATE utf8mb4_bin; CREATE DATABASE fresh;
        CREATE VIEW fresh.v AS SELECT 1 AS a;
        """,
        """
        REDEFINED: change database `kept`: collation from latin1_bin to utf8mb4_bin
        ADDED: add database `fresh`
        DROPPED: drop database `gone`
        ADDED: add view `fresh`.`v`
        DROPPED: drop table `gone`.`t`
        """);
  }

  @Test
  void aDescriptionIsOneLine() {
    assertChanges(MYSQL, "", "CREATE TABLE `a\nb` (a INT);", "ADDED: add table `a b`\n");
  }

  @Test
  void aChangeToADatabase() {
    Change.OfDatabase change =
        only(
            Change.OfDatabase.class,
            MYSQL,
            "CREATE DATABASE one COLLATE latin1_bin;",
            "CREATE DATABASE two COLLATE utf8mb4_bin;");
    assertThat(change.database()).isEmpty();
    assertThat(change.name()).isEmpty();
    assertThat(change.before().map(Database::collation)).hasValue("latin1_bin");
    assertThat(change.after().map(Database::collation)).hasValue("utf8mb4_bin");
  }

  @Test
  void aChangeToATable() {
    String table = "CREATE TABLE t (a INT)";
    Change.OfTable change = only(Change.OfTable.class, MYSQL, table, table + " ENGINE=MyISAM");
    assertThat(change.name()).isEqualTo("t");
    assertThat(change.option()).hasValue("engine");
    assertThat(change.before().map(Table::engine)).hasValue("InnoDB");
    assertThat(change.after().map(Table::engine)).hasValue("MyISAM");

    Change added = only(Change.OfTable.class, MYSQL, "", table);
    assertThat(added.before()).isEmpty();
    assertThat(added.after()).containsInstanceOf(Table.class);
  }

  @Test
  void aChangeToAColumn() {
    String databases = "CREATE DATABASE one; CREATE DATABASE two;\n";
    Change.OfColumn change =
        only(
            Change.OfColumn.class,
            MYSQL,
            databases + "CREATE TABLE two.t (a INT);",
            databases + "CREATE TABLE two.t (\nb INT -- @renamed from=a\n);");
    assertThat(change.database()).hasValue("two");
    assertThat(change.table()).isEqualTo("t");
    assertThat(change.name()).isEqualTo("b");
    assertThat(change.before().map(Column::name)).hasValue("a");
    assertThat(change.after().map(Column::name)).hasValue("b");
  }

  @Test
  void aChangeToAnIndex() {
    String table = "CREATE TABLE t (a INT, KEY %s (a));";
    Change.OfIndex change =
        only(Change.OfIndex.class, MYSQL, table.formatted("i"), table.formatted("j"));
    assertThat(change.before().map(Index::name)).hasValue("i");
    assertThat(change.after().map(Index::name)).hasValue("j");
  }

  @Test
  void aChangeToAForeignKey() {
    String table =
        "CREATE TABLE t (a INT PRIMARY KEY, b INT, CONSTRAINT f FOREIGN KEY (b) REFERENCES t (a)"
            + " %s);";
    Change.OfForeignKey change =
        only(
            Change.OfForeignKey.class,
            MYSQL,
            table.formatted(""),
            table.formatted("ON DELETE CASCADE"));
    assertThat(change.description()).isEqualTo("change foreign key `f` of table `t`");
    assertThat(change.before().map(ForeignKey::toSql).orElseThrow()).doesNotContain("CASCADE");
    assertThat(change.after().map(ForeignKey::toSql).orElseThrow()).endsWith("ON DELETE CASCADE");
  }

  @Test
  void aChangeToACheck() {
    String table = "CREATE TABLE t (a INT, CONSTRAINT k CHECK (a > 0) %s);";
    Change.OfCheck change =
        only(Change.OfCheck.class, MYSQL, table.formatted("NOT ENFORCED"), table.formatted(""));
    assertThat(change.before().map(Check::isEnforced)).hasValue(false);
    assertThat(change.after().map(Check::isEnforced)).hasValue(true);
  }

  @Test
  void aChangeToPartitions() {
    Change.OfPartitioning change =
        only(
            Change.OfPartitioning.class,
            MYSQL,
            RANGES,
            RANGES.replace("PARTITION b VALUES LESS THAN (20),", ""));
    assertThat(change.name()).isEqualTo("t");
    assertThat(change.before().orElseThrow().partitions()).hasSize(3);
    assertThat(change.after().orElseThrow().partitions()).hasSize(2);
    assertThat(change.oldPartitions()).map(Partition::name).containsExactly("b", "c");
    assertThat(change.newPartitions()).map(Partition::name).containsExactly("c");
  }

  @Test
  void aChangeToAView() {
    String view = "CREATE VIEW v AS SELECT %s AS a;";
    Change.OfView change = only(Change.OfView.class, MYSQL, view.formatted(1), view.formatted(2));
    assertThat(change.description()).isEqualTo("change view `v`: query");
    assertThat(change.before().map(View::toSql).orElseThrow()).endsWith("SELECT 1 AS a");
    assertThat(change.after().map(View::toSql).orElseThrow()).endsWith("SELECT 2 AS a");
  }

  @Test
  void aChangeToAProgram() {
    String routine = "CREATE PROCEDURE p() DO %s;";
    Change.OfProgram change =
        only(Change.OfProgram.class, MYSQL, routine.formatted(1), routine.formatted(2));
    assertThat(change.description()).isEqualTo("change procedure `p`: body");
    assertThat(change.before().map(Program::toSql).orElseThrow()).endsWith("DO 1");
    assertThat(change.after().map(Program::toSql).orElseThrow()).endsWith("DO 2");
  }

  @Test
  void aChangeToASequence() {
    String sequence = "CREATE SEQUENCE s INCREMENT BY %s;";
    Change.OfSequence change =
        only(Change.OfSequence.class, MARIADB, sequence.formatted(2), sequence.formatted(5));
    assertThat(change.before().map(Sequence::toSql).orElseThrow()).contains("INCREMENT BY 2");
    assertThat(change.after().map(Sequence::toSql).orElseThrow()).contains("INCREMENT BY 5");
  }
}
