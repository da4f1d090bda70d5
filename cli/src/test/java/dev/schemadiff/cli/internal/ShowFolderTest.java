package dev.schemadiff.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.testing.Checkout;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code show --out-dir} writes is read back as it was meant. */
class ShowFolderTest {
  private static final String SCHEMA =
      """
      CREATE TABLE buyer (id INT PRIMARY KEY, notes JSON);
      CREATE TABLE sale (buyer INT, CONSTRAINT sold_to FOREIGN KEY (buyer) REFERENCES buyer (id));
      """;

  @TempDir Path folder;

  @Test
  void theFolderIsReadForTheFlavorThatItWasWrittenFor() {
    Checkout.write(folder.resolve("schema.sql"), SCHEMA);
    Run.of(folder, "show", "--flavor", "mariadb-10.11", "--out-dir", "files", "schema.sql")
        .orThrow();
    assertThat(Run.of(folder, "files", "schema.sql")).returns("", Run::err).returns(0, Run::status);
    assertThat(Run.of(folder, "show", "files").out())
        .contains("for mariadb-10.11 (as the source records)");
    assertThat(Run.of(folder, "show", "files", "--flavor", "mysql-8.0").out())
        .contains("for mysql-8.0 (as given)");
  }

  @Test
  void aTableIsWrittenWithItsForeignKeysThoughTheirParentIsLeftOut() {
    Checkout.write(folder.resolve("schema.sql"), SCHEMA);
    Run.of(folder, "show", "--include", "sale", "--out-dir", "files", "schema.sql").orThrow();
    assertThat(Run.of(folder, "show", "files").out())
        .contains("CONSTRAINT `sold_to` FOREIGN KEY")
        .doesNotContain("CREATE TABLE `buyer`");
    Run.of(folder, "show", "--include", "buyer", "--out-dir", "files", "schema.sql").orThrow();
    assertThat(Run.of(folder, "files", "schema.sql").status()).isZero();
  }

  @Test
  void anIncludeThatMatchesNothingGetsAWarning() {
    Checkout.write(folder.resolve("schema.sql"), SCHEMA);
    assertThat(Run.of(folder, "--include", "sale,byer", "schema.sql", "schema.sql").err().lines())
        .containsExactly("schemadiff: warning: --include `byer` matches nothing");
    assertThat(Run.of(folder, "show", "--include", "view:*", "schema.sql").err())
        .contains("`view:*` matches nothing");
  }
}
