package dev.schemadiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

/** What differs in releases for which the tests have no server, as their release notes tell it. */
class OlderReleasesTest {
  private static final String CASCADE_INTO_NOT_NULL =
      """
      CREATE TABLE p (a INT, INDEX (a));
      CREATE TABLE c (a INT NOT NULL, FOREIGN KEY (a) REFERENCES p (a) ON UPDATE CASCADE);
      """;

  private static String script(String flavor, String from, String to) {
    return SchemaDiff.create()
        .withFlavor(flavor)
        .diff(Source.ofText("old.sql", from), Source.ofText("new.sql", to))
        .toSql();
  }

  /**
   * MariaDB has added a last column without a rebuild since 10.3.2, and calls it INSTANT since
   * 10.3.7.
   */
  @Test
  void mariaDbBeforeAlgorithmInstantHasMariaDbsCosts() {
    String from = "CREATE TABLE t (a INT PRIMARY KEY)";
    String to = "CREATE TABLE t (a INT PRIMARY KEY, b INT)";
    assertThat(script("mariadb-10.3.6", from, to)).contains("INPLACE, no rebuild, writes go on");
    assertThat(script("mariadb-10.3.7", from, to)).contains("INSTANT, no rebuild, writes go on");
    assertThat(script("mysql-5.7", from, to)).contains("INPLACE, rebuilds the table, writes go on");
  }

  @Test
  void aBackportedRefusalStartsInEachSeriesAtItsOwnRelease() {
    for (String flavor : List.of("mariadb-10.6.20", "mariadb-10.11.10", "mariadb-11.8")) {
      assertThat(script(flavor, "", CASCADE_INTO_NOT_NULL)).contains("'STRICT_TRANS_TABLES', ''");
    }
    for (String flavor : List.of("mariadb-10.6.19", "mariadb-10.11.9", "mariadb-11.5")) {
      assertThat(script(flavor, "", CASCADE_INTO_NOT_NULL))
          .contains("ON UPDATE CASCADE")
          .doesNotContain("sql_mode");
    }
  }

  @Test
  void strictModeIsNeverLeftWhileAColumnChanges() {
    String from = "CREATE TABLE p (a INT, INDEX (a)); CREATE TABLE c (a INT)";
    assertThatThrownBy(() -> script("mariadb-10.11", from, CASCADE_INTO_NOT_NULL))
        .hasMessageContaining("add it in a migration of its own");
  }

  @Test
  void anErrorNamesTheNextReleaseThatHasTheFeature() {
    String table = "CREATE TABLE t (a TEXT COLLATE utf8mb4_0900_ai_ci)";
    assertThatThrownBy(() -> script("mariadb-10.11", "", table))
        .hasMessageContaining("needs MySQL 8.0 or MariaDB 11.4.5");
    assertThatThrownBy(() -> script("mariadb-11.6", "", table))
        .hasMessageContaining("needs MySQL 8.0 or MariaDB 11.7.2");
  }
}
