package dev.schemadiff.cli.internal.report;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.flyway.internal.history.AppliedHistory;
import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.drift.Difference;
import dev.schemadiff.internal.drift.Differences;
import dev.schemadiff.internal.script.Assessment;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.internal.text.FlagSpelling;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One actual schema, compared or not.
 *
 * @param error why it could not be compared, if it could not
 * @param repair the script that makes it as expected, without a header
 */
public record Target(
    String name,
    @Nullable String flavor,
    @Nullable String error,
    List<String> warnings,
    List<Difference> differences,
    String repair,
    List<Planned> statements,
    List<AppliedHistory.Finding> migrations) {
  /** A statement of the repair. */
  record Planned(String sql, Assessment assessment) {}

  public static Target of(Migration migration) {
    Comparison comparison = migration.comparison();
    return new Target(
        comparison.reading().sides().get(0).source().name(),
        comparison.flavor().toString(),
        null,
        FlagSpelling.INSTANCE.texts(comparison.warnings()),
        migration.steps().isEmpty() ? List.of() : Differences.of(comparison),
        migration.writer().script(migration.steps()),
        migration.assessments().stream()
            .map(assessed -> new Planned(migration.writer().sql(assessed.step()), assessed))
            .toList(),
        List.of());
  }

  public static Target failed(String name, String error) {
    return new Target(name, null, error, List.of(), List.of(), "", List.of(), List.of());
  }

  public Target withMigrations(List<AppliedHistory.Finding> findings) {
    return new Target(name, flavor, error, warnings, differences, repair, statements, findings);
  }

  /**
   * Whether a migration has failed, been edited, gone missing or come late. One that is pending is
   * no fault.
   */
  boolean hasBrokenHistory() {
    return migrations.stream().anyMatch(finding -> finding.state().isFault());
  }

  List<String> migrationLines() {
    return migrations.stream()
        .map(
            finding ->
                fold(finding.state().name()) + ": " + finding.script() + advice(finding.state()))
        .toList();
  }

  private static String advice(AppliedHistory.State state) {
    return switch (state) {
      case LATE ->
          " (a later version is applied, so Flyway refuses to migrate; give it a higher version, or"
              + " set outOfOrder)";
      case IGNORED -> " (a later version is applied, so Flyway never runs it)";
      default -> "";
    };
  }

  boolean hasLateMigration() {
    return migrations.stream().anyMatch(finding -> finding.state() == AppliedHistory.State.LATE);
  }

  /** Whether a migration that Flyway has started has failed, been edited or gone missing. */
  boolean hasDamagedMigration() {
    return migrations.stream()
        .map(AppliedHistory.Finding::state)
        .anyMatch(state -> state.isFault() && state != AppliedHistory.State.LATE);
  }

  public boolean matches() {
    return error == null && repair.isEmpty();
  }
}
