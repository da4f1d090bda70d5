package dev.schemadiff.internal.apply;

import dev.schemadiff.Plan;
import dev.schemadiff.internal.bridge.Bridge;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.text.Messages;
import java.util.List;
import java.util.stream.Stream;

/** A plan for one database that has been made and checked, and waits for its yes. */
public final class Prepared {
  private final LiveDatabase database;
  private final LivePlan plan;
  private final List<String> counts;
  private final List<Diagnostic> refusals;

  Prepared(LiveDatabase database, LivePlan plan, List<String> counts, List<Diagnostic> refusals) {
    this.database = database;
    this.plan = plan;
    this.counts = List.copyOf(counts);
    this.refusals = List.copyOf(refusals);
  }

  public LiveDatabase database() {
    return database;
  }

  LivePlan livePlan() {
    return plan;
  }

  public Plan plan() {
    return Bridge.INSTANCE.plan(plan.migration());
  }

  public boolean isEmpty() {
    return plan.steps().isEmpty();
  }

  /** The same for plans with the same statements and risks, whatever their database's name. */
  public String digest() {
    return plan.digest();
  }

  /** The script, to be shown: it has asterisks for any password. */
  public String script() {
    return plan.shownScript();
  }

  /** Its statements, none of which has run. */
  public List<StatementResult> statements() {
    return plan.notRun();
  }

  public List<Diagnostic> warnings() {
    return Stream.concat(plan().diagnostics().stream(), plan.tools().warnings().stream()).toList();
  }

  /** A line for each count of rows that has been taken. */
  public List<String> counts() {
    return counts;
  }

  /** Why the plan must not run. */
  public List<Diagnostic> refusals() {
    return refusals;
  }

  public void requireAllowed() {
    if (!refusals.isEmpty()) {
      throw Messages.errors(refusals);
    }
  }
}
