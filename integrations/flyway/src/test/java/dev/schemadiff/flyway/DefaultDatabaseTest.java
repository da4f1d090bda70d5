package dev.schemadiff.flyway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.Plan;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.model.SchemaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A history does not say which database it runs in, so that name is found from what it does. */
class DefaultDatabaseTest {
  @TempDir Path folder;

  private Plan plan(String migration, String schema) throws IOException {
    Files.writeString(folder.resolve("V1__start.sql"), migration);
    return SchemaDiff.create().diff(Source.of(folder), Source.ofText("new.sql", schema));
  }

  private static void assertEqualWithWarning(Plan plan, String warning) {
    assertThat(plan.toSql()).isEmpty();
    assertThat(plan.warnings()).singleElement().asString().contains(warning);
  }

  @Test
  void aHistoryThatFailsIsTriedInADatabaseThatItNames() throws IOException {
    assertEqualWithWarning(
        plan(
            "CREATE TABLE shop.item (id INT); ALTER TABLE item ADD price INT;",
            "CREATE TABLE item (id INT, price INT)"),
        "taken to run in database `shop`");
  }

  @Test
  void theDatabaseWithTheOtherSourcesTablesIsTheDefaultOne() throws IOException {
    assertEqualWithWarning(
        plan(
            "CREATE TABLE sale (id INT); CREATE TABLE shop.item (id INT);",
            "CREATE TABLE sale (id INT); CREATE TABLE item (id INT)"),
        "taken to run in database `shop`");
  }

  @Test
  void twoSuchDatabasesAreAnError() {
    assertThatThrownBy(
            () ->
                plan(
                    "CREATE TABLE sale (id INT); CREATE TABLE a.item (id INT); CREATE TABLE b.item"
                        + " (id INT);",
                    "CREATE TABLE item (id INT)"))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll("may run in any of", "`a`", "`b`");
  }

  @Test
  void anUnrelatedDatabaseIsLeftOut() throws IOException {
    assertEqualWithWarning(
        plan(
            "CREATE TABLE item (id INT); USE audit; CREATE TABLE trail (id INT);",
            "CREATE TABLE item (id INT)"),
        "only the default database is compared, and not `audit`");
  }

  @Test
  void amongSeveralDatabasesItIsTheOneThatTheHistoryDoesNotName() throws IOException {
    Plan plan =
        plan(
            "CREATE TABLE item (id INT); CREATE TABLE audit.trail (id INT);",
            "CREATE TABLE shop.item (id INT, price INT); CREATE TABLE audit.trail (id INT)");
    assertThat(plan.toSql()).contains("ALTER TABLE `shop`.`item`").doesNotContain("CREATE", "DROP");
  }
}
