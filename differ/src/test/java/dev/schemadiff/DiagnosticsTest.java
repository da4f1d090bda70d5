package dev.schemadiff;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.Diagnostic.Severity;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.SourceLocation;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.FlagSpelling;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.SettingName;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnosticsTest {
  private static final SchemaDiff MYSQL = SchemaDiff.create().withFlavor("mysql-8.4");
  private static final String TABLE = "CREATE TABLE t (a INT);\n";

  @Test
  void anErrorGivesItsParts() {
    SchemaException thrown = failure(TABLE + "ALTER TABLE t MODIFY b INT;");
    assertThat(thrown.diagnostics()).hasSize(1);
    Diagnostic error = thrown.diagnostics().get(0);
    assertThat(error.severity()).isEqualTo(Severity.ERROR);
    assertThat(error.code()).isEqualTo("missing-object");
    assertThat(error.message()).isEqualTo("table `t` has no column `b`");
    assertThat(error.notes()).isEmpty();
    assertThat(error.source()).contains("new.sql");
    assertThat(error.serverError()).hasValue(1054);
    SourceLocation location = error.location().orElseThrow();
    assertThat(location.file()).isEqualTo("new.sql");
    assertThat(location.line()).isEqualTo(2);
    assertThat(location.column()).hasValue(22);
    assertThat(error.text())
        .isEqualTo(thrown.getMessage())
        .isEqualTo(
            """
            new.sql:2:22: error: table `t` has no column `b`
                2 | ALTER TABLE t MODIFY b INT
                  |                      ^\
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          syntax                | CREATE TABLE t (a INT,);
          syntax                | CRATE TABLE t (a INT);
          unsupported-by-flavor | CREATE SEQUENCE s;
          refused-by-server     | CREATE TABLE t (a INT, a INT);
          missing-object        | DROP TABLE t;
          cannot-be-known       | CREATE TABLE t (a TEXT); SET @s = (SELECT a FROM t); PREPARE p FROM @s; EXECUTE p;
          not-supported         | SOURCE other.sql
          unreadable-source     | INSERT INTO t VALUES (1),(2
          empty-schema          | SET @a = 1;
          rename-hint           | CREATE TABLE t (b INT /* @renamed form=a */);
          cannot-plan           | CREATE TABLE t (a INT) DATA DIRECTORY '/elsewhere';
          """)
  void eachKindOfFaultHasItsCode(String code, String script) {
    assertThat(failure(script).diagnostics().get(0).code()).isEqualTo(code);
  }

  @Test
  void eachSyntaxErrorOfAFileIsADiagnostic() {
    assertThat(failure("CREATE TABLE a (,);\n" + TABLE + "CREATE TABLE b (,);").diagnostics())
        .extracting(error -> error.location().orElseThrow().line())
        .containsExactly(1, 3);
  }

  @Test
  void adviceIsANote() {
    Diagnostic error =
        failure("CREATE DATABASE d COLLATE utf8mb4_uca1400_ai_ci;").diagnostics().get(0);
    assertThat(error.notes())
        .containsExactly("To compare the rest, pass excluding(\"database:*\").");
  }

  @Test
  void anExceptionOfAMessageAloneHasOneError() throws IOException, ClassNotFoundException {
    SchemaException thrown = failure("DROP TABLE t;");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(thrown);
    }
    Object copy = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    for (SchemaException plain :
        List.of((SchemaException) copy, new SchemaException(thrown.getMessage()))) {
      assertThat(plain.diagnostics())
          .singleElement()
          .satisfies(
              error -> {
                assertThat(error.code()).isEqualTo("other");
                assertThat(error.text()).isEqualTo(thrown.getMessage());
                assertThat(error.location()).isEmpty();
              });
    }
  }

  @Test
  void aCureIsSpelledByWhoeverShowsItAndTheUsersTextIsNot() {
    SchemaException error =
        failure(
            "CREATE TABLE `--exclude excluding()` (a INT) DATA DIRECTORY '/elsewhere';",
            "CREATE TABLE `--exclude excluding()` (a INT);");
    String cause =
        "of table `--exclude excluding()`; move the table by hand, or leave it out with ";
    assertThat(error).hasMessageEndingWith(cause + "excluding()");
    assertThat(FlagSpelling.INSTANCE.text(error)).endsWith(cause + "--exclude");
  }

  @Test
  void aWarningNamesTheLibrarysMethod() {
    Source source = Source.ofText("new.sql", TABLE);
    assertThat(MYSQL.including("u").diff(source, source).warnings())
        .containsExactly("schemadiff: warning: including() `u` matches nothing");
  }

  @Test
  void aCureThatIsQuotedInAnotherMessageIsStillSpelled() {
    SchemaException error =
        failure(
            TABLE
                + """
                SET @s = IF(DATABASE() = 'shop', 'DROP TABLE t', 'DO 1');
                PREPARE p FROM @s;
                EXECUTE p;
                """);
    assertThat(error).hasMessageContaining("(withDatabase() gives its name)");
    assertThat(FlagSpelling.INSTANCE.text(error)).contains("(--database gives its name)");
  }

  /**
   * The exceptions write text that is the same for every front end: a comment in a script or in a
   * stored file, or a shell script. The settings are read only for the command line and Maven.
   */
  @Test
  void noMessageOfTheLibraryNamesAFlag() throws IOException {
    String flags = Stream.of(SettingName.values()).map(Names::word).collect(joining("|"));
    // A flag that is the whole of a string is a key in the settings, and no message.
    Pattern inText =
        Pattern.compile("(?m)^[^*/\\n]*\"(?:[^\"\\n]+--(?:%1$s)\\b|--(?:%1$s) )".formatted(flags));
    List<String> found = new ArrayList<>();
    for (String module : List.of("model", "differ", "integrations/flyway")) {
      try (Stream<Path> all = Files.walk(Path.of("..", module, "src/main/java"))) {
        for (Path file : all.filter(Files::isRegularFile).toList()) {
          boolean exempt =
              file.getParent().endsWith("online") || file.getParent().endsWith("settings");
          if (!exempt && inText.matcher(Files.readString(file)).find()) {
            found.add(file.getFileName().toString());
          }
        }
      }
    }
    assertThat(found).containsExactlyInAnyOrder("PartitionPlanner.java", "RecordedFlavor.java");
  }

  @Test
  void theManualListsEveryCode() throws IOException {
    String page = Files.readString(Path.of("../docs/diagnostics.md"));
    assertThat(
            Pattern.compile("(?m)^\\| `([a-z-]+)` \\|")
                .matcher(page)
                .results()
                .map(row -> row.group(1)))
        .containsExactlyInAnyOrderElementsOf(Stream.of(Code.values()).map(Names::word).toList());
  }

  private static SchemaException failure(String script) {
    return failure(script, TABLE);
  }

  private static SchemaException failure(String script, String old) {
    return assertThrows(
        SchemaException.class,
        () -> MYSQL.diff(Source.ofText("old.sql", old), Source.ofText("new.sql", script)));
  }

  @Test
  void aWarningGivesItsParts() {
    Source source =
        Source.ofText("new.sql", TABLE + "CREATE TABLE u (d DATE DEFAULT '0000-00-00');");
    assertThat(MYSQL.read(source).diagnostics())
        .singleElement()
        .satisfies(
            warning -> {
              assertThat(warning.severity()).isEqualTo(Severity.WARNING);
              assertThat(warning.code()).isEqualTo("assumed-sql-mode");
              assertThat(warning.location().orElseThrow().line()).isEqualTo(2);
              assertThat(warning.location().orElseThrow().column()).isEmpty();
              assertThat(warning.text()).isEqualTo("new.sql:2: warning: " + warning.message());
            });
  }
}
