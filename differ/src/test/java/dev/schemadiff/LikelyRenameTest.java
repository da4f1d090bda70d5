package dev.schemadiff;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Which new column a dropped one is suggested to be. */
class LikelyRenameTest {
  @Test
  void aColumnOfTheSameTypeComesBeforeOneInTheSamePlace() {
    Source old = Source.ofText("old.sql", "CREATE TABLE author (id INT, pen_name VARCHAR(80))");
    Source next =
        Source.ofText(
            "new.sql",
            "CREATE TABLE author (id INT, country VARCHAR(2), display_name VARCHAR(80))");
    assertThat(SchemaDiff.create().diff(old, next).toSql())
        .contains("If column `display_name` is `pen_name` renamed")
        .doesNotContain("If column `country`");
  }
}
