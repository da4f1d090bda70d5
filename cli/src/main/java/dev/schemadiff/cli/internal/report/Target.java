package dev.schemadiff.cli.internal.report;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.Change;
import dev.schemadiff.Cost;
import dev.schemadiff.Difference;
import dev.schemadiff.Plan;
import dev.schemadiff.Risk;
import dev.schemadiff.Source;
import dev.schemadiff.Step;
import dev.schemadiff.flyway.FlywayDrift;
import dev.schemadiff.internal.frontend.PlanText;
import dev.schemadiff.model.internal.text.FlagSpelling;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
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
    List<FlywayDrift.Migration> migrations) {
  /**
   * A statement of the repair. It is a copy, because a step holds on to both schemas, and a fleet
   * may have thousands of targets.
   */
  record Planned(
      String sql,
      List<String> changes,
      List<Map.Entry<Risk.Kind, String>> risks,
      Cost cost,
      OptionalLong rows,
      OptionalLong bytes) {
    static Planned of(Step step) {
      return new Planned(
          step.sql(),
          step.changes().stream().map(Change::description).toList(),
          step.risks().stream().map(risk -> Map.entry(risk.kind(), risk.reason())).toList(),
          step.cost(),
          step.tableRows(),
          step.tableBytes());
    }
  }

  public static Target of(
      Source actual,
      List<Difference> differences,
      Plan repair,
      List<FlywayDrift.Migration> migrations) {
    return new Target(
        actual.toString(),
        repair.flavor(),
        null,
        FlagSpelling.INSTANCE.texts(repair.diagnostics()),
        differences,
        PlanText.withoutHeader(repair),
        repair.steps().stream().map(Planned::of).toList(),
        migrations);
  }

  public static Target failed(String name, String error) {
    return new Target(name, null, error, List.of(), List.of(), "", List.of(), List.of());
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

  private static String advice(FlywayDrift.State state) {
    return switch (state) {
      case LATE ->
          " (a later version is applied, so Flyway refuses to migrate; give it a higher version, or"
              + " set outOfOrder)";
      case IGNORED -> " (a later version is applied, so Flyway never runs it)";
      default -> "";
    };
  }

  boolean hasLateMigration() {
    return migrations.stream().anyMatch(finding -> finding.state() == FlywayDrift.State.LATE);
  }

  /** Whether a migration that Flyway has started has failed, been edited or gone missing. */
  boolean hasDamagedMigration() {
    return migrations.stream()
        .map(FlywayDrift.Migration::state)
        .anyMatch(state -> state.isFault() && state != FlywayDrift.State.LATE);
  }

  public boolean matches() {
    return error == null && repair.isEmpty();
  }
}
