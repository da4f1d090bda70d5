package dev.schemadiff;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.script.SelfCheck;
import dev.schemadiff.model.SchemaException;
import java.time.ZoneId;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What can be told of plans without a server. Expected values for flavors that have no test server
 * are from their manuals, or from a server that was asked once.
 */
class PlanningTest {
  private static Plan plan(SchemaDiff diff, String old, String fresh) {
    return diff.diff(Source.ofText("old.sql", old), Source.ofText("new.sql", fresh));
  }

  private static Plan plan(String flavor, String old, String fresh) {
    return plan(SchemaDiff.create().withFlavor(flavor), old, fresh);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          mysql-8.0.18  | CREATE TABLE t (a INT(5))                 | CREATE TABLE t (a INT)                                        | false
          mysql-8.0.19  | CREATE TABLE t (a INT(5))                 | CREATE TABLE t (a INT)                                        | true
          mysql-8.0.15  | CREATE TABLE t (a INT CHECK (a > 0))      | CREATE TABLE t (a INT)                                        | true
          mysql-8.0.16  | CREATE TABLE t (a INT CHECK (a > 0))      | CREATE TABLE t (a INT)                                        | false
          mysql-9.1     | CREATE TABLE t (v VECTOR)                 | CREATE TABLE t (v VECTOR(2048))                               | true
          mysql-9.0     | CREATE TABLE t (e ENUM('2', '1') DEFAULT 1) | CREATE TABLE t (e ENUM('2', '1') DEFAULT '2')               | true
          mysql-9.2     | CREATE TABLE t (e ENUM('2', '1') DEFAULT 1) | CREATE TABLE t (e ENUM('2', '1') DEFAULT '1')               | true
          mysql-9.2     | CREATE TABLE t (e SET('2', '1') DEFAULT 1) | CREATE TABLE t (e SET('2', '1') DEFAULT '2')                 | false
          mysql-8.4     | CREATE TABLE t (a INT KEY, b INT REFERENCES t (a)) | CREATE TABLE t (a INT KEY, b INT)                    | true
          mysql-9.0     | CREATE TABLE t (a INT KEY, b INT REFERENCES t) | CREATE TABLE t (a INT KEY, b INT, FOREIGN KEY (b) REFERENCES t (a)) | true
          mysql-8.4     | CREATE TABLE t (my_row_id BIGINT UNSIGNED AUTO_INCREMENT INVISIBLE KEY, a INT) | CREATE TABLE t (a INT)   | true
          mysql-8.4     | CREATE TABLE t (a INT STORAGE DISK COLUMN_FORMAT FIXED) TABLESPACE s STORAGE DISK ENGINE=NDB | CREATE TABLE t (a INT COLUMN_FORMAT FIXED STORAGE DISK) ENGINE=NDBCLUSTER TABLESPACE=`s` STORAGE DISK | true
          mysql-8.4     | CREATE TABLE t (a INT) STORAGE DISK       | CREATE TABLE t (a INT)                                        | true
          mysql-8.4     | CREATE TABLE t (a INT) STORAGE DISK ENGINE=NDB | CREATE TABLE t (a INT) ENGINE=NDB                        | false
          mariadb-10.6  | CREATE TABLE t (a TIMESTAMP)              | CREATE TABLE t (a TIMESTAMP NOT NULL DEFAULT NOW() ON UPDATE NOW()) | true
          mariadb-10.6  | CREATE TABLE t (a INT, KEY (a DESC))      | CREATE TABLE t (a INT, KEY (a))                               | true
          mariadb-11.8  | CREATE TABLE t (a TEXT)                   | CREATE TABLE t (a TEXT) COLLATE utf8mb4_uca1400_ai_ci         | true
          mariadb-12.1  | CREATE TABLE t (a INT KEY, FOREIGN KEY (a) REFERENCES t (a)) | CREATE TABLE t (a INT KEY, CONSTRAINT `1` FOREIGN KEY (a) REFERENCES t (a)) | true
          """)
  void followsTheFlavor(String flavor, String old, String fresh, boolean same) {
    assertThat(plan(flavor, old, fresh).isEmpty()).isEqualTo(same);
  }

  /** MySQL 8.4.2 and 9.6.0 refuse these with 1553 or 6125 while the variable is on. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mysql-8.4 | CREATE TABLE p (a INT, KEY (a))                  | CREATE TABLE p (a INT, b INT, KEY (a))                 | p | true
          mysql-8.4 | CREATE TABLE p (a INT, b INT, UNIQUE (a, b))     | CREATE TABLE p (a INT, b INT, UNIQUE (a, b), KEY (b))  | p | true
          mysql-8.4 | CREATE TABLE p (a INT, KEY k (a), UNIQUE u (a))  | CREATE TABLE p (a INT, KEY k (a))                      | p | true
          mysql-9   | CREATE TABLE p (a INT, KEY (a))                  | CREATE TABLE q /* @renamed from=p */ (a INT, KEY (a))  | q | true
          mysql-9   | SET foreign_key_checks = 0                       | CREATE TABLE p (a INT, KEY (a))                        | p | true
          mysql-8.4 | CREATE TABLE p (a INT, KEY k (a))                | CREATE TABLE p (a INT, KEY k (a), UNIQUE u (a))        | p | false
          mysql-8.0 | CREATE TABLE p (a INT, KEY (a))                  | CREATE TABLE p (a INT, b INT, KEY (a))                 | p | false
          """)
  void allowsAKeyThatIsNotUniqueWhileItsParentChanges(
      String flavor, String old, String fresh, String parent, boolean allowed) {
    String allow = "/*!80400 SET restrict_fk_on_non_standard_key = OFF */;";
    String child = "; CREATE TABLE c (a INT, FOREIGN KEY (a) REFERENCES %s (a))";
    Plan plan =
        plan(flavor, allow + old + child.formatted("p"), allow + fresh + child.formatted(parent));

    assertThat(plan.isEmpty()).isFalse();
    assertThat(plan.toSql().contains("restrict_fk_on_non_standard_key = OFF")).isEqualTo(allowed);
  }

  @Test
  void generatesAnInvisiblePrimaryKeyWhenAsked() {
    assertThat(
            plan(
                    "mysql-8.4",
                    "",
                    "SET sql_generate_invisible_primary_key = ON; CREATE TABLE t (a INT)")
                .toSql())
        .contains(
            "`my_row_id` bigint unsigned NOT NULL AUTO_INCREMENT INVISIBLE",
            "PRIMARY KEY (`my_row_id`)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          CREATE TABLE t (a INT)                                               | mysql-8.4
          CREATE TABLE t (a FLOAT AUTO_INCREMENT KEY)                          | mysql-8.0
          CREATE TABLE t (v VECTOR(3))                                         | mysql-9
          CREATE TABLE t (u UUID)                                              | mariadb-11.8
          CREATE TABLE t (a TEXT /*M!100301 COMPRESSED*/)                      | mariadb-11.8
          -- Server version\t5.7.44-log                                        | mysql-5.7.44
          -- Server version: 5.5.5-10.4.27-MariaDB                             | mariadb-10.4.27
          """)
  void findsTheFlavor(String sql, String flavor) {
    assertThat(plan(SchemaDiff.create(), sql, sql).flavor()).isEqualTo(flavor);
  }

  @Test
  void takesTheOtherSidesDatabaseDefaults() {
    assertThat(
            plan(
                    "mysql-8.0",
                    "CREATE DATABASE d CHARSET ascii; USE d; CREATE TABLE t (a TEXT)",
                    "CREATE TABLE t (a TEXT)")
                .isEmpty())
        .isTrue();
    assertThat(
            plan(
                    SchemaDiff.create().withDefaultCharset("ascii"),
                    "CREATE TABLE t (a TEXT) CHARSET ascii",
                    "CREATE TABLE t (a TEXT)")
                .isEmpty())
        .isTrue();
  }

  /** MariaDB 10.11 refuses the direct change (4078). */
  @Test
  void convertsAddressesByWayOfTextInOlderMariaDb() {
    assertThat(
            plan("mariadb-10.11", "CREATE TABLE t (a INET4)", "CREATE TABLE t (a INET6)").toSql())
        .containsSubsequence("varchar", "`a` inet6");
  }

  @Test
  void picksOneDatabase() {
    String two = "CREATE TABLE a.t (x INT); CREATE TABLE b.t (y INT)";
    assertThat(
            plan(SchemaDiff.create().withDatabase("b"), two, "CREATE TABLE t (y INT, z INT)")
                .statements())
        .containsExactly("ALTER TABLE `t`\n  ADD COLUMN `z` int DEFAULT NULL");
    assertThatThrownBy(() -> plan(SchemaDiff.create(), two, "CREATE TABLE t (y INT)"))
        .hasMessageContaining("withDatabase()");
  }

  @Test
  void foldsTableNamesOnlyWhenAsked() {
    String old = "CREATE TABLE Users (a INT); CREATE VIEW V AS SELECT Users.a FROM Users";
    assertThat(
            plan(
                    SchemaDiff.create().withLowerCaseTableNames(true),
                    old,
                    old.toLowerCase(Locale.ROOT))
                .isEmpty())
        .isTrue();
    assertThat(plan(SchemaDiff.create(), old, old.toLowerCase(Locale.ROOT)).isDestructive())
        .isTrue();
  }

  @Test
  void worksOutBoundsInTheGivenZone() {
    String table =
        "CREATE TABLE t (a TIMESTAMP) PARTITION BY RANGE (UNIX_TIMESTAMP(a)) (PARTITION p VALUES"
            + " LESS THAN (?))";
    assertThat(
            plan(
                    SchemaDiff.create().withTimeZone(ZoneId.of("+02:00")),
                    table.replace("?", "1735682400"),
                    table.replace("?", "UNIX_TIMESTAMP('2025-01-01')"))
                .isEmpty())
        .isTrue();
  }

  @Test
  void comparesAnUnreadableViewByItsTokensAndSaysSo() {
    String view =
        "CREATE VIEW v AS SELECT x FROM JSON_TABLE('[1]', '$[*]' COLUMNS (x INT PATH '$')) j";
    Plan same = plan("mysql-8.0", view, view.replace("SELECT x FROM", "select  x\nfrom"));
    assertThat(same.isEmpty()).isTrue();
    assertThat(same.warnings()).singleElement().asString().contains("compared by its tokens");
    assertThat(plan("mysql-8.0", view, view.replace("[1]", "[2]")).isEmpty()).isFalse();
  }

  @Test
  void definersCountOnlyWhereBothSidesStateThem() {
    String view = "CREATE ? VIEW v AS SELECT 1 a";
    assertThat(plan("mysql-8.0", view.replace("?", "DEFINER=a@b"), view.replace("?", "")).isEmpty())
        .isTrue();
    assertThat(
            plan(
                    "mysql-8.0",
                    view.replace("?", "DEFINER=a@b"),
                    view.replace("?", "DEFINER='c'@'b'"))
                .toSql())
        .contains("DEFINER=`c`@`b`");
    assertThat(
            plan(
                    SchemaDiff.create().ignoring(Ignore.DEFINERS),
                    view.replace("?", "DEFINER=a@b"),
                    view.replace("?", "DEFINER=c@b"))
                .isEmpty())
        .isTrue();
  }

  @Test
  void splitsOneOfTheMostPartitionsThatATableCanHave() {
    IntFunction<String> table =
        extra ->
            IntStream.range(0, 16382)
                .filter(i -> i % 2 == 1 || i == extra)
                .mapToObj(i -> "PARTITION p" + i + " VALUES LESS THAN (" + i + ")")
                .collect(joining(",", "CREATE TABLE t (a INT) PARTITION BY RANGE (a) (", ")"));
    assertThat(plan("mysql-8.0", table.apply(-1), table.apply(8000)).statements())
        .singleElement()
        .asString()
        .contains("REORGANIZE PARTITION `p8001` INTO");
  }

  @Test
  void createsALongChainOfForeignKeysParentsFirst() {
    String chain =
        IntStream.range(0, 3000)
            .mapToObj(
                i ->
                    "CREATE TABLE t"
                        + i
                        + " (a INT KEY"
                        + (i == 2999 ? "" : ", FOREIGN KEY (a) REFERENCES t" + (i + 1) + " (a)")
                        + ");")
            .collect(joining("\n"));
    assertThat(plan("mysql-8.0", "", chain).statements())
        .hasSize(3000)
        .first()
        .asString()
        .startsWith("CREATE TABLE `t2999`");
  }

  @Test
  void keepsUsersTextOutOfTheCommentsSyntax() {
    String script =
        SchemaDiff.create()
            .diff(
                Source.ofText("a\nDROP TABLE x;", "CREATE TABLE t (a INT, `b\nDROP TABLE y;` INT)"),
                Source.ofText("new", "CREATE TABLE t (a INT)"))
            .toSql();
    assertThat(script.lines().filter(line -> line.startsWith("-- ")))
        .filteredOn(line -> line.contains("?DROP TABLE"))
        .hasSize(3);
    assertThat(script.lines()).noneMatch(line -> line.startsWith("DROP TABLE x"));
  }

  @Test
  void neverPrintsAPassword() {
    assertThatThrownBy(
            () ->
                plan(
                    "mysql-8.0",
                    "",
                    "CREATE TABLE t (a INT) ENGINE=FEDERATED CONNECTION='mysql://u:secret@h/d/t'"))
        .isInstanceOf(SchemaException.class)
        .message()
        .doesNotContain("secret");
    assertThatThrownBy(() -> plan("mysql-8.0", "", "CREAT USER u IDENTIFIED BY 'secret'"))
        .isInstanceOf(SchemaException.class)
        .message()
        .doesNotContain("secret");
  }

  @Test
  void selfCheckRefusesAScriptThatMissesItsTarget() {
    Comparison comparison =
        Comparison.of(
            Source.ofText("old", "CREATE TABLE t (a INT)").content,
            Source.ofText("new", "CREATE TABLE t (a BIGINT)").content,
            new Options.Builder().build());
    assertThatThrownBy(
            () ->
                SelfCheck.verify(
                    "ALTER TABLE t MODIFY a SMALLINT",
                    comparison.old(),
                    comparison.target(),
                    comparison.server()))
        .hasMessageContaining("does not give the new table `t`");
  }

  private static final String MARIADB_DUMP =
      "-- Host: h Database: d\n-- Server version 11.4.5-MariaDB\n";

  /** MariaDB 11.4 shows this CONVERT, and refuses it with error 1267. */
  @Test
  void leavesOutAConversionThatOnlyTheServerMayWrite() {
    String dump =
        MARIADB_DUMP
            + "CREATE TABLE t (a char(5) CHARACTER SET latin1, b char(5) COLLATE"
            + " utf8mb4_unicode_ci, CONSTRAINT c CHECK (convert(a using utf8mb4) <> b));";
    assertThat(plan(SchemaDiff.create(), "", dump).toSql()).contains("CHECK (`a` <> `b`)");
  }

  @Test
  void followsRenamesForWhatADumpDoesNotShow() {
    Plan plan =
        plan(
            SchemaDiff.create(),
            MARIADB_DUMP + "CREATE TABLE t (a point DEFAULT NULL);",
            "CREATE TABLE u /* @renamed from=t */ (b POINT REF_SYSTEM_ID=4326 /* @renamed from=a"
                + " */);");
    assertThat(plan.toSql()).contains("RENAME COLUMN `a` TO `b`");
  }

  /** MySQL 5.7.22 shows this for a table made with explicit_defaults_for_timestamp on. */
  @Test
  void takesADumpsTimestampsAsTheyStand() {
    String table = "CREATE TABLE t (a timestamp NOT NULL, b timestamp NOT NULL);";
    String header = "-- Host: h Database: d\n-- Server version 5.7.22\n";
    String dump = header + table + "ALTER TABLE t ADD KEY (a);";
    String explicit =
        "SET explicit_defaults_for_timestamp = ON; CREATE TABLE t (a timestamp NOT NULL, b"
            + " timestamp NOT NULL, KEY (a));";
    assertThat(plan(SchemaDiff.create(), dump, explicit).isEmpty()).isTrue();
    assertThat(
            plan(SchemaDiff.create(), dump, dump.replace("a timestamp NOT NULL", "a timestamp"))
                .toSql())
        .contains("`a` timestamp NOT NULL DEFAULT CURRENT_TIMESTAMP ON UPDATE CURRENT_TIMESTAMP");
  }

  /** MySQL 8.0.31 lets the index that the key brought be dropped. */
  @Test
  void addsNoIndexToADumpWhoseForeignKeyHasADescendingOne() {
    String table =
        "CREATE TABLE t (a int DEFAULT NULL, b int DEFAULT NULL, KEY a (a), KEY d (b DESC),"
            + " CONSTRAINT f FOREIGN KEY (b) REFERENCES t (a));";
    String dump = "-- Host: h Database: d\n-- Server version 8.0.31\n" + table;
    assertThat(plan(SchemaDiff.create(), dump, table).toSql()).contains("ADD KEY `f` (`b`)");
  }

  /** MariaDB 11.4.5 lets the index that the key brought be dropped. */
  @ParameterizedTest
  @ValueSource(strings = {"KEY h", "PRIMARY KEY"})
  void addsNoIndexToADumpWhoseForeignKeyHasOneUsingHash(String key) {
    String table =
        "CREATE TABLE t (a int DEFAULT NULL, b int NOT NULL, KEY a (a), %s (b) USING HASH, CONSTRAINT f FOREIGN KEY (b) REFERENCES t (a));"
            .formatted(key);
    String dump = "-- Host: h Database: d\n-- Server version 11.4.5-MariaDB\n" + table;
    assertThat(plan(SchemaDiff.create(), dump, table).toSql()).contains("ADD KEY `f` (`b`)");
  }

  @Test
  void takesNoIndexWithUsingForOneThatAForeignKeyBrought() {
    String dump =
        "-- Host: h Database: d\n"
            + "-- Server version 5.7.22\n"
            + "CREATE TABLE t (a int DEFAULT NULL, b int DEFAULT NULL, KEY a (a), KEY a_2 (a) USING"
            + " HASH, KEY b (b), CONSTRAINT f FOREIGN KEY (a) REFERENCES t (b));";
    assertThat(plan(SchemaDiff.create(), dump, dump.replace("b int", "n int, b int")).toSql())
        .doesNotContain("DROP KEY `a_2`");
  }
}
