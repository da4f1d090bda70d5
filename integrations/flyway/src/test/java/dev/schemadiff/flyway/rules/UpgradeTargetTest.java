package dev.schemadiff.flyway.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.Finding;
import dev.schemadiff.LintReport;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.Flavor;
import dev.schemadiff.model.SchemaException;
import org.junit.jupiter.api.Test;

/** The target of the upgrade report, and the flavor that its source is read for. */
class UpgradeTargetTest {
  private static final String SQL = "CREATE TABLE library (id INT PRIMARY KEY);\n";
  private static final Source SCHEMA = Source.ofText("schema.sql", SQL);

  @Test
  void withoutATargetThereIsNoReport() {
    assertThat(SchemaDiff.create().withFlavor("mysql-5.7").lint(SCHEMA).findings()).isEmpty();
  }

  @Test
  void theSourceIsReadForItsOwnFlavor() {
    LintReport report =
        SchemaDiff.create().withFlavor("mysql-8.0").withTarget(Flavor.mysql(9, 5)).lint(SCHEMA);

    assertThat(report.flavor()).isEqualTo(Flavor.mysql(8, 0));
    assertThat(report.findings())
        .extracting(Finding::code)
        .containsExactly("upgrade-reserved-name");
    assertThat(report.diagnostics()).isEmpty();
  }

  @Test
  void anAssumedFlavorIsAWarning() {
    assertThat(SchemaDiff.create().withTarget("mysql-9").lint(SCHEMA).diagnostics())
        .extracting(Diagnostic::message)
        .singleElement()
        .asString()
        .contains("a move from mysql-8.4 to mysql-9", "withFlavor()");
  }

  @Test
  void anAssumedFlavorThatIsNoOlderThanTheTargetIsAnError() {
    for (String target : new String[] {"mysql-8.0", "mysql-8.4.2"}) {
      assertThatThrownBy(() -> SchemaDiff.create().withTarget(target).lint(SCHEMA))
          .isInstanceOf(SchemaException.class)
          .hasMessageContaining("the assumed mysql-8.4 is no older than the target " + target);
    }
  }
}
