package dev.schemadiff.flyway.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.Finding;
import dev.schemadiff.Level;
import dev.schemadiff.LintReport;
import dev.schemadiff.Rule;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.Vendor;
import org.junit.jupiter.api.Test;

/** The public types of {@code lint}. */
class LintApiTest {
  private static final SchemaDiff ENGINES = OnlyRules.of("disallowed-engine");
  private static final Source MYISAM =
      Source.ofText("s.sql", "\nCREATE TABLE t (a INT) ENGINE=MyISAM");

  @Test
  void aFindingHasItsParts() {
    LintReport report = ENGINES.withFlavor("mariadb-11.4").lint(MYISAM);
    Finding finding = report.findings().get(0);
    assertThat(finding.code()).isEqualTo("disallowed-engine").isEqualTo(finding.rule().name());
    assertThat(finding.level()).isEqualTo(Level.WARNING);
    assertThat(finding.severity()).isEqualTo(Diagnostic.Severity.WARNING);
    assertThat(finding.message())
        .isEqualTo("table `t` has the engine MyISAM, which is not allowed");
    assertThat(finding.notes()).containsExactly("allowed: InnoDB");
    assertThat(finding.subject()).isEqualTo("table `t`");
    assertThat(finding.fix()).contains("ALTER TABLE `t` ENGINE=InnoDB;");
    assertThat(finding.fingerprint()).isEqualTo("disallowed-engine table `t` about `MyISAM`");
    assertThat(finding.source()).contains("s.sql");
    assertThat(finding.location().orElseThrow()).hasToString("s.sql:2:14");
    assertThat(finding.serverError()).isEmpty();
    assertThat(report).hasToString(finding.text() + "\n");
    assertThat(report.flavor().vendor()).isEqualTo(Vendor.MARIADB);
  }

  @Test
  void aRuleDescribesItself() {
    Rule rule = ENGINES.lint(MYISAM).findings().get(0).rule();
    assertThat(SchemaDiff.rules()).contains(rule);
    assertThat(rule.level()).isEqualTo(Level.OFF);
    assertThat(rule.summary()).isEqualTo("A table has a storage engine that is not allowed.");
    assertThat(rule.description()).startsWith(rule.summary()).contains("`allowed`");
  }

  @Test
  void aLevelCanBeSet() {
    assertThat(ENGINES.lint(MYISAM).has(Level.NOTE)).isTrue();
    assertThat(ENGINES.lint(MYISAM).has(Level.ERROR)).isFalse();
    assertThat(ENGINES.withLevel("disallowed-engine", Level.ERROR).lint(MYISAM).has(Level.ERROR))
        .isTrue();
    assertThat(
            ENGINES
                .withRuleOption("disallowed-engine", "allowed", "MyISAM")
                .lint(MYISAM)
                .findings())
        .isEmpty();
    assertThatThrownBy(() -> ENGINES.withLevel("float-colum", Level.OFF))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("there is no rule `float-colum`; did you mean `float-column`?");
  }

  @Test
  void objectsAreSelectedAsInADiff() {
    Source source =
        Source.ofText(
            "s.sql",
            """
            CREATE TABLE a (x INT) ENGINE=MyISAM;
            CREATE TABLE b (x INT) ENGINE=MyISAM;
            CREATE TABLE flyway_schema_history (x INT) ENGINE=MyISAM;
            """);
    assertThat(ENGINES.excluding("b").lint(source).findings())
        .extracting(Finding::subject)
        .containsExactly("table `a`");
    assertThat(ENGINES.including("b").lint(source).findings())
        .extracting(Finding::subject)
        .containsExactly("table `b`");
    assertThat(ENGINES.withToolTables(true).lint(source).findings()).hasSize(3);
    assertThat(ENGINES.including("c").lint(source).diagnostics())
        .anyMatch(warning -> warning.message().endsWith("`c` matches nothing"));
  }

  @Test
  void anEmptySourceIsNotCleanInSilence() {
    assertThat(ENGINES.lint(Source.ofText("s.sql", "")).diagnostics())
        .extracting(Diagnostic::code)
        .contains("empty-schema");
  }

  @Test
  void noPasswordAndNoControlCharacterIsShown() {
    String sql =
        "CREATE TABLE `a\033\n"
            + "b` (x INT) ENGINE=FEDERATED CONNECTION='mysql://app:secret@db/shop/t'";
    assertThat(ENGINES.lint(Source.ofText("s.sql", sql.replace("\n", ""))).toString())
        .contains("app:******")
        .doesNotContain("secret", "\033");
    assertThat(ENGINES.lint(Source.ofText("s.sql", sql)).findings().get(0).subject())
        .isEqualTo("table `a??b`");
  }
}
