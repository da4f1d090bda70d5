package dev.schemadiff;

import static dev.schemadiff.RowPlans.MARIADB;
import static dev.schemadiff.RowPlans.MYSQL;
import static dev.schemadiff.RowPlans.plan;
import static dev.schemadiff.RowPlans.steps;
import static dev.schemadiff.RowPlans.writes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratorRowsTest {
  private static final String KILN = "CREATE TABLE kiln (id BIGINT PRIMARY KEY);\n";
  private static final String KILN_SEQ = "CREATE TABLE kiln_seq (next_val BIGINT);\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "insert into kiln_seq values ( 700 );",
        "INSERT INTO `kiln_seq` (`next_val`) VALUES ('700')",
        "INSERT /*! IGNORE */ INTO\r\n`kiln_seq` SET next_val=700;",
        "REPLACE kiln_seq VALUE(700);",
        "DELIMITER //\nINSERT INTO kiln_seq VALUES (700)//",
        "INSERT INTO kiln_seq VALUES (900); TRUNCATE kiln_seq; INSERT INTO kiln_seq VALUES (700);"
      })
  void rowIsCarriedHoweverItIsWritten(String insert) {
    Plan plan = plan(MYSQL, "", KILN + KILN_SEQ + insert);
    assertThat(writes(plan)).containsExactly("INSERT INTO kiln_seq (next_val) VALUES (700)");
    assertThat(plan.diagnostics()).isEmpty();
  }

  @Test
  void sourceWithoutRowsStartsAtOneAndIsCommitted() {
    assertThat(plan(MYSQL, "", KILN + KILN_SEQ).statements())
        .endsWith(
            "SET @schemadiff_autocommit = @@autocommit, autocommit = 1",
            "INSERT INTO `kiln_seq` (`next_val`) VALUES (1)",
            "SET autocommit = @schemadiff_autocommit");
  }

  @Test
  void folderMayHaveTheRowBeforeTheTable(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("data.sql"), "INSERT INTO kiln_seq VALUES (700);");
    Files.writeString(
        folder.resolve("schema.sql"), "DROP TABLE IF EXISTS kiln_seq;" + KILN + KILN_SEQ);
    assertThat(writes(MYSQL.diff(Source.ofText("old", ""), Source.of(folder))))
        .containsExactly("INSERT INTO kiln_seq (next_val) VALUES (700)");
  }

  @Test
  void generatorOfAnExistingTableStartsABlockAboveItsIds() {
    assertThat(writes(plan(MYSQL, KILN, KILN + KILN_SEQ)))
        .containsExactly(
            "INSERT INTO kiln_seq (next_val) SELECT GREATEST(1, COALESCE((SELECT MAX(id) + 50 FROM"
                + " kiln), 0))");
  }

  @Test
  void commentSaysWhatANamedGeneratorServes() {
    String counters =
        """
        -- schemadiff: generator `counters` row 'ware' serves `kiln`.`id` step 500
        CREATE TABLE counters (kind VARCHAR(20) PRIMARY KEY, last BIGINT);
        INSERT INTO counters (last, kind) VALUES (7, 'ware'), (0, 'other');
        """;
    assertThat(writes(plan(MYSQL, KILN, KILN + counters)))
        .containsExactly(
            "INSERT INTO counters (kind, last) VALUES ('other', 0)",
            "INSERT INTO counters (kind, last) SELECT 'ware', GREATEST(7, COALESCE((SELECT MAX(id)"
                + " + 500 FROM kiln), 0))");
    assertThatThrownBy(() -> plan(MYSQL, KILN, KILN + counters.replace("serves", "for")))
        .hasMessageContaining("new.sql:2:4: error: this comment is written");
  }

  @Test
  void sharedGeneratorServesTheTablesThatHaveNoOther() {
    String old =
        KILN
            + KILN_SEQ
            + "CREATE TABLE bowl (no INT PRIMARY KEY);"
            + "CREATE TABLE log (id INT PRIMARY KEY AUTO_INCREMENT);";
    assertThat(writes(plan(MYSQL, old, old + "CREATE TABLE hibernate_sequence (next_val BIGINT)")))
        .containsExactly(
            "INSERT INTO hibernate_sequence (next_val) SELECT GREATEST(1, COALESCE((SELECT MAX(no)"
                + " + 50 FROM bowl), 0))");
  }

  @Test
  void renamedEntityGoesOnFromItsOldGenerator() {
    String oven =
        "CREATE TABLE oven (id BIGINT PRIMARY KEY); -- @renamed from=kiln\n"
            + "CREATE TABLE oven_seq (next_val BIGINT);";
    assertThat(steps(plan(MYSQL, KILN + KILN_SEQ, oven)))
        .containsExactly(
            "RENAME TABLE kiln TO oven",
            "CREATE TABLE oven_seq",
            "INSERT INTO oven_seq (next_val) SELECT GREATEST(1, COALESCE((SELECT MAX(id) + 50 FROM"
                + " oven), 0), COALESCE((SELECT MAX(next_val) FROM kiln_seq), 0))",
            "DROP TABLE kiln_seq");
  }

  @Test
  void sequenceIsMovedOnlyForAnExistingTableOfItsName() {
    String sequences = "CREATE SEQUENCE kiln_seq INCREMENT BY 20; CREATE SEQUENCE tickets;";
    assertThat(writes(plan(MARIADB, "", KILN + sequences))).isEmpty();
    assertThat(writes(plan(MARIADB, KILN, KILN + sequences)))
        .singleElement()
        .asString()
        .startsWith("INSERT INTO kiln_seq")
        .contains("MAX(id) + 20 FROM kiln");
  }

  @Test
  void fileWithoutRowsIsNotTakenForAnEmptyGenerator() {
    String withRow = KILN + KILN_SEQ + "INSERT INTO kiln_seq VALUES (1);";
    assertThat(plan(MYSQL, KILN + KILN_SEQ, withRow).isEmpty()).isTrue();
    assertThat(writes(plan(MYSQL.excluding("kiln_seq"), "", withRow))).isEmpty();
  }
}
