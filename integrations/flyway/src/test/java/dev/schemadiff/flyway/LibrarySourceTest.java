package dev.schemadiff.flyway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.internal.read.FlywaySupport;
import dev.schemadiff.model.SchemaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The library reads a Flyway folder as Flyway would run it, or not at all. */
class LibrarySourceTest {
  @TempDir Path folder;

  private void write(String name, String sql) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), sql);
  }

  private String planTo(String schema) {
    return SchemaDiff.create().diff(Source.of(folder), Source.ofText("new", schema)).toSql();
  }

  @Test
  void versionsRunInOrderAndUndoFilesDoNotRun() throws IOException {
    write("V1__t.sql", "CREATE TABLE t (a INT);");
    write("V2__b.sql", "ALTER TABLE t ADD b INT;");
    write("U2__b.sql", "ALTER TABLE t DROP b;");
    write("V10__c.sql", "ALTER TABLE t ADD c INT;");
    assertThat(planTo("CREATE TABLE t (a INT, b INT, c INT)")).isEmpty();
  }

  @Test
  void anyOtherFolderIsStillItsScripts() throws IOException {
    write("Users.sql", "CREATE TABLE u (a INT);");
    write("V_users.sql", "CREATE VIEW v AS SELECT a FROM u;");
    write(".old/V1__t.sql", "CREATE TABLE t (a INT);");
    assertThat(planTo("CREATE TABLE u (a INT); CREATE VIEW v AS SELECT a FROM u")).isEmpty();
    assertThat(FlywaySupport.withoutFlyway(folder).name()).isEqualTo(folder.toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"V1__t.sql", "2024/U1.2__t.sql", "V3.sql", "B5__t.SQL", "R__v.sql", "flyway.toml"})
  void withoutThisModuleAFlywayFolderIsRefusedWithTheCure(String file) throws IOException {
    write(file, "");
    assertThatThrownBy(() -> FlywaySupport.withoutFlyway(folder))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll(file, "dev.schemadiff:schemadiff-flyway");
  }
}
