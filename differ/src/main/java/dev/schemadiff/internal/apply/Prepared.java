package dev.schemadiff.internal.apply;

import dev.schemadiff.Plan;
import dev.schemadiff.internal.bridge.Bridge;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.Diagnostic;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A plan for one database that has been made and checked, and waits for its yes. It holds no
 * schema, so thousands can wait at once.
 *
 * @param digest the same for plans with the same statements and risks, whatever their database's
 *     name
 * @param header the comment that names the sources
 * @param script to be shown, without the header. It has asterisks for any password.
 * @param summary such as {@code 3 statements: 1 destructive}
 * @param statements none of which has run
 * @param skipped the destructive changes that are left out
 * @param counts a line for each count of rows that has been taken
 * @param refusals why the plan must not run
 * @param today the date for which partitions roll, if any do
 * @param hasNotes whether an earlier run has left notes, which even an empty plan brings up to date
 */
public record Prepared(
    LiveDatabase database,
    String flavor,
    String digest,
    String header,
    String script,
    String summary,
    List<StatementResult> statements,
    List<String> skipped,
    List<Diagnostic> warnings,
    List<String> counts,
    List<Diagnostic> refusals,
    @Nullable LocalDate today,
    boolean hasNotes) {
  static Prepared of(
      LiveDatabase database, LivePlan plan, List<String> counts, List<Diagnostic> refusals) {
    Migration migration = plan.migration();
    Plan published = Bridge.INSTANCE.plan(migration);
    return new Prepared(
        database,
        published.flavor(),
        plan.digest(),
        plan.header(),
        plan.shownScript(),
        migration.summary(),
        List.copyOf(plan.notRun()),
        published.skipped(),
        Stream.concat(published.diagnostics().stream(), plan.tools().warnings().stream()).toList(),
        List.copyOf(counts),
        List.copyOf(refusals),
        migration.comparison().options().today(),
        plan.notes().needsTidying());
  }

  public boolean isEmpty() {
    return statements.isEmpty();
  }
}
