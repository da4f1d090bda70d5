package dev.schemadiff.flyway.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.internal.bridge.Bridge;
import dev.schemadiff.internal.lint.all.LintResult;
import dev.schemadiff.internal.lint.all.Linter;
import dev.schemadiff.internal.lint.place.Places;
import dev.schemadiff.internal.read.Reading;
import dev.schemadiff.internal.read.Side;
import dev.schemadiff.internal.view.LintReportView;
import dev.schemadiff.model.SourceLocation;
import dev.schemadiff.testing.Checkout;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which findings a change brings in. */
class NewFindingsTest {
  private static final String OLD =
      """
      CREATE TABLE p (id INT PRIMARY KEY);
      CREATE TABLE t (a FLOAT, p INT, FOREIGN KEY (p) REFERENCES p (id)); -- schemadiff:ignore
      """;

  @TempDir Path folder;

  /** Each as its file, its line and its subject. */
  private static List<String> introduced(SchemaDiff settings, Source old, Source fresh) {
    Linter linter = new Linter(Bridge.INSTANCE.options(settings));
    Reading reading =
        Reading.of(
            List.of(Bridge.INSTANCE.content(old), Bridge.INSTANCE.content(fresh)),
            linter.options(),
            false);
    Side after = reading.sides().get(1);
    LintResult result =
        linter.settle(
            linter.introduced(reading.sides().get(0), after, reading.server()),
            after,
            reading.server());
    return new LintReportView(result)
        .findings().stream()
            .map(
                found -> {
                  SourceLocation at = found.location().orElseThrow();
                  return Places.fileName(at.file()) + ":" + at.line() + " " + found.subject();
                })
            .toList();
  }

  private static SchemaDiff rules() {
    return OnlyRules.of("float-column", "foreign-key", "invalid-ignore");
  }

  private static List<String> byFile(String sql) {
    return introduced(rules(), Source.ofText("old.sql", OLD), Source.ofText("new.sql", sql));
  }

  private List<String> byMigration(SchemaDiff settings, String sql) {
    Checkout.write(folder.resolve("old/V1__a.sql"), OLD);
    Checkout.write(folder.resolve("new/V1__a.sql"), OLD);
    Checkout.write(folder.resolve("new/V2__b.sql"), sql);
    return introduced(settings, Source.of(folder.resolve("old")), Source.of(folder.resolve("new")));
  }

  @Test
  void oldFindingsAreLeftOut() {
    assertThat(byFile(OLD.replace("a FLOAT", "b FLOAT,\na DOUBLE")))
        .containsExactly("new.sql:2 column `b` of table `t`");
    assertThat(byMigration(rules(), "ALTER TABLE t\nADD b FLOAT; -- schemadiff:ignore"))
        .containsExactly("V2__b.sql:2 column `b` of table `t`", "V2__b.sql:2 file `V2__b.sql`");
  }

  @Test
  void whatAHintRenamesIsNotNew() {
    assertThat(
            byFile(
                """
                CREATE TABLE p (id INT PRIMARY KEY);
                -- @renamed from=t
                CREATE TABLE u (
                  b FLOAT, -- @renamed from=a
                  q INT, -- @renamed from=p
                  FOREIGN KEY (q) REFERENCES p (id));
                """))
        .isEmpty();
  }

  @Test
  void aHintThatWasAppliedLongAgoChangesNothing() {
    assertThat(byFile(OLD.replace("a FLOAT", "a FLOAT /* @renamed from=z */"))).isEmpty();
  }

  @Test
  void whatAMigrationRenamesIsNotNew() {
    assertThat(
            byMigration(
                rules(),
                "ALTER TABLE t CHANGE a b FLOAT, RENAME COLUMN p TO q;\nRENAME TABLE t TO u;"))
        .isEmpty();
  }

  @Test
  void whatTakesTheNameOfARenamedTableIsNew() {
    assertThat(byMigration(rules(), "RENAME TABLE t TO u;\nCREATE TABLE t (a FLOAT);"))
        .containsExactly("V2__b.sql:2 column `a` of table `t`");
  }

  @Test
  void aNewFindingOnAnOldDefinitionPointsIntoTheNewMigration() {
    SchemaDiff names = OnlyRules.of("name-pattern");
    assertThat(byMigration(names, "\nALTER TABLE t RENAME COLUMN a TO Bad;"))
        .containsExactly("V2__b.sql:2 column `Bad` of table `t`");
    assertThat(
            byMigration(
                names,
                "-- schemadiff:ignore name-pattern as the client wants it\n"
                    + "ALTER TABLE t RENAME COLUMN a TO Bad;"))
        .isEmpty();
  }
}
