package dev.schemadiff.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.testing.Checkout;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code schemadiff flyway}, on files alone. */
class FlywayCommandTest {
  private static final String FIRST = "CREATE TABLE t (a INT);\n";
  private static final String SECOND = "CREATE TABLE t (a INT, b INT);\n";
  @TempDir Path folder;

  private Run next(String schema, String... flags) {
    Checkout.write(folder.resolve("schema.sql"), schema);
    return Run.of(
        folder,
        Stream.concat(Stream.of("flyway", "db", "schema.sql", "-m", "add b"), Stream.of(flags))
            .toArray(String[]::new));
  }

  private List<String> files() {
    return Stream.of(folder.resolve("db").toFile().list()).sorted().toList();
  }

  @ParameterizedTest
  @CsvSource({"9,10", "009,010", "1.2.9,1.2.10", "1_4,1_5", "20990101120000,20990101120001"})
  void followsTheNumbering(String latest, String expected) {
    Checkout.write(folder.resolve("db/V" + latest + "__first.sql"), FIRST);
    assertThat(next(SECOND).orThrow()).endsWith("V" + expected + "__add_b.sql\n");
    assertThat(next(SECOND).orThrow()).isEmpty();
    assertThat(files()).hasSize(2);
  }

  @Test
  void aTimestampGivesWayToThePresent() {
    Checkout.write(folder.resolve("db/V2020.01.02.030405__first.sql"), FIRST);
    assertThat(next(SECOND).orThrow())
        .containsPattern("V20(2[5-9]|[3-9]\\d)\\.\\d\\d\\.\\d\\d\\.\\d{6}__add_b.sql");
  }

  @Test
  void refusesToLoseDataUnlessTold() {
    Checkout.write(folder.resolve("db/V1__first.sql"), SECOND);
    assertThat(next(FIRST))
        .satisfies(result -> assertThat(result.err()).contains("`b`", "--allow-destructive"))
        .extracting(Run::status)
        .isEqualTo(3);
    assertThat(next(FIRST, "--check").status()).isEqualTo(1);
    assertThat(next(FIRST, "--dry-run").orThrow()).contains("DROP COLUMN `b`");
    assertThat(next(FIRST, "--allow-destructive", "--version-number", "1").status()).isEqualTo(2);
    assertThat(files()).containsExactly("V1__first.sql");
    next(FIRST, "--allow-destructive", "--undo", "--version-number", "7").orThrow();
    assertThat(folder.resolve("db/U7__add_b.sql")).content().contains("ADD COLUMN `b`", "cannot");
    assertThat(next(FIRST, "--check").status()).isZero();
  }

  @Test
  void splitsAndSquashes() {
    Checkout.write(folder.resolve("db/V1__first.sql"), FIRST);
    next(SECOND + "CREATE TABLE u (a INT);", "--split", "--baseline").orThrow();
    assertThat(files())
        .containsExactly("B3__baseline.sql", "V1__first.sql", "V2__add_b.sql", "V3__add_b.sql");
    Checkout.write(folder.resolve("db/V1__first.sql"), "not SQL, and no longer replayed");
    assertThat(Run.of(folder, "db", "schema.sql").orThrow()).isEmpty();
  }

  @Test
  void leavesToRepeatableMigrationsWhatIsTheirs() {
    Checkout.write(folder.resolve("db/V1__first.sql"), FIRST);
    Checkout.write(
        folder.resolve("db/R__views.sql"), "CREATE OR REPLACE VIEW v AS SELECT a FROM t;");
    Run result = next(SECOND + "CREATE VIEW v AS SELECT b FROM t;");
    assertThat(result.err()).contains("view `v` belongs to a repeatable migration");
    assertThat(folder.resolve("db/V2__add_b.sql")).content().doesNotContain("VIEW");
  }

  @Test
  void takesSettingsFromFlywaysFilesAndVariables() {
    Checkout.write(
        folder.resolve("flyway.toml"),
        """
        [flyway]
        locations = ['filesystem:db']
        sqlMigrationPrefix = 'M'
        [flyway.placeholders]
        name = 't'
        column = 'lost'
        """);
    Checkout.write(folder.resolve("db/M1__first.sql"), "CREATE TABLE ${name} (${column} INT);");
    Checkout.write(folder.resolve("db/later/M2__second.sql"), "ALTER TABLE t COMMENT '${kept}';");
    Checkout.write(folder.resolve("db/later/M2__second.sql.conf"), "placeholderReplacement=false");
    Checkout.write(folder.resolve("db/U2__second.sql"), "DROP TABLE t;");
    Function<String, String> show =
        source ->
            Run.of(List.of("show", source), Map.of("FLYWAY_PLACEHOLDERS_COLUMN", "won"), folder)
                .orThrow();
    assertThat(show.apply("db")).contains("CREATE TABLE `t`", "`won`", "${kept}");
    assertThat(show.apply("db@1")).contains("`won`").doesNotContain("kept");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          V1.0__again.sql | SELECT 1;                                                        | the same version
          V2__code.java   | class V2__code {}                                                | --skip-migration 2
          V2__name.sql    | ALTER TABLE ${nothing} ADD b INT;                                | no value
          V2__dynamic.sql | SELECT MAX(a) INTO @s FROM t; PREPARE s FROM @s; EXECUTE s;      | --stand-in 2=FILE
          v2_wrong.sql    | DROP TABLE t;                                                    | is not named like
          """)
  void saysWhatItCannotReplay(String name, String sql, String message) {
    Checkout.write(folder.resolve("db/V1__first.sql"), FIRST);
    Checkout.write(folder.resolve("db/" + name), sql);
    assertThat(Run.of(folder, "show", "db").err()).contains(name, message);
  }
}
