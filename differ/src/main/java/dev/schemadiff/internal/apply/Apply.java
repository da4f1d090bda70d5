package dev.schemadiff.internal.apply;

import dev.schemadiff.Plan;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.align.Selection;
import dev.schemadiff.internal.apply.Outcome.Status;
import dev.schemadiff.internal.bridge.Bridge;
import dev.schemadiff.internal.read.Demands;
import dev.schemadiff.internal.read.NamePattern;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.script.Stopped;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.live.LiveReader;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Notice;
import dev.schemadiff.model.internal.text.Passwords;
import dev.schemadiff.model.internal.text.Quoting;
import dev.schemadiff.model.internal.text.SettingName;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Brings live databases to one schema. An instance is immutable, and can be shared between threads.
 *
 * <p>{@link #prepare} makes the plan and checks it, and changes nothing. A front end then shows it
 * and asks. {@link #run} takes the database's named lock and makes the plan once more, as the
 * database may have changed meanwhile. It runs the statements only if they are the same, and then
 * reads the database a last time to confirm that nothing differs.
 */
public final class Apply {
  private final Options planning;
  private final SchemaSource wanted;
  private final ApplyOptions options;
  private final Consumer<Plan> gate;

  /** {@code gate} throws for a plan that must not even be shown. */
  public Apply(SchemaDiff schemaDiff, Source wanted, ApplyOptions options, Consumer<Plan> gate) {
    this.planning =
        Bridge.INSTANCE
            .options(schemaDiff)
            .with(
                changed ->
                    changed.demands =
                        new Demands(
                            !options.anyAlgorithm(),
                            changed.demands.algorithm(),
                            changed.demands.lock()));
    this.wanted = Bridge.INSTANCE.content(wanted);
    this.options = options;
    this.gate = gate;
  }

  /** Waits for any other run on the database, so that it does not see that one's half-done work. */
  public Prepared prepare(LiveDatabase database, Listener listener, Cancellation cancellation) {
    LivePlan plan;
    List<Diagnostic> refusals;
    try (Session session = new Session(database, options, listener, cancellation)) {
      plan = LivePlan.make(session, wanted, planning);
      requireIncludesMatch(plan.migration().comparison(), database);
      gate.accept(Bridge.INSTANCE.plan(plan.migration()));
      requireExpected(plan);
      refusals = new ArrayList<>(new Preconditions(session, plan).refusals());
    } catch (SQLException e) {
      throw LiveReader.failure(database.name(), e);
    }

    Counts counts = Counts.take(database, plan.migration(), options, cancellation);
    counts.refusal().ifPresent(refusals::add);
    return Prepared.of(database, plan, counts.lines(), refusals);
  }

  /**
   * With only a warning, a scheduled job with a misspelled name would succeed and do nothing. Only
   * the first plan is checked, as its statements may drop the last object that a pattern matches.
   */
  private static void requireIncludesMatch(Comparison comparison, LiveDatabase database) {
    List<String> unmatched =
        Selection.unmatchedIncludes(
                comparison.options(), List.of(comparison.old(), comparison.fresh()))
            .stream()
            .map(NamePattern::text)
            .toList();
    if (!unmatched.isEmpty()) {
      throw Messages.error(
          Code.INVALID_SETTING,
          database.name(),
          SettingName.INCLUDE,
          " "
              + Quoting.quoteAll(unmatched)
              + " matches nothing in the database or in the new schema; correct it, or leave it"
              + " out");
    }
  }

  /** An empty plan is never refused, so that a run which has succeeded can be repeated. */
  private void requireExpected(LivePlan plan) {
    if (!plan.steps().isEmpty()
        && !List.of(options.expectedDigest().orElse(plan.digest()).split(",", -1))
            .contains(plan.digest())) {
      throw new Stopped(
          Message.of(
              "the plan is not the one that ",
              SettingName.EXPECT,
              " names, as its digest is " + plan.digest()),
          List.of(
              "the database, the new schema or an option has changed; review the plan" + " again"));
    }
  }

  /** Whatever goes wrong is in the result, so that it is always plain what has run. */
  public Outcome run(Prepared prepared, Listener listener, Cancellation cancellation) {
    List<StatementResult> results = new ArrayList<>(prepared.statements());
    String name = prepared.database().name();
    if (!prepared.refusals().isEmpty()) {
      return new Outcome(Status.REFUSED, results, prepared.refusals());
    }

    SchemaException problem;
    try (Session session = new Session(prepared.database(), options, listener, cancellation)) {
      return run(prepared, session, results);
    } catch (SQLException e) {
      problem = LiveReader.failure(name, e);
    } catch (SchemaException e) {
      problem = e;
    } catch (RuntimeException e) {
      problem = Messages.error(Code.OTHER, name, "internal error: " + Passwords.mask(e.toString()));
    }

    boolean isRefusal =
        problem instanceof Stopped && results.stream().allMatch(result -> result.attempts() == 0);
    Status status = isRefusal ? Status.REFUSED : Status.FAILED;
    return new Outcome(
        cancellation.isRequested() ? Status.CANCELLED : status, results, problem.diagnostics());
  }

  private Outcome run(Prepared shown, Session session, List<StatementResult> results)
      throws SQLException {
    if (shown.isEmpty() && !shown.hasNotes()) {
      return new Outcome(Status.UNCHANGED, List.of(), List.of());
    }

    // Rolling partitions are planned for one date, even if the run goes past midnight.
    Options sameDay = planning.with(changed -> changed.today = shown.today());
    LivePlan plan = LivePlan.make(session, wanted, sameDay);
    if (plan.steps().isEmpty() && plan.swaps().doubts().isEmpty()) {
      plan.notes().finish(session, plan.swaps());
      return new Outcome(Status.UNCHANGED, List.of(), List.of());
    }
    if (!plan.digest().equals(shown.digest()) || !plan.swaps().doubts().isEmpty()) {
      throw new Stopped(
          Message.of(
              "the database or the new schema has changed since the plan was made, and the plan"
                  + " with it; run again to see the new one"),
          List.of());
    }

    try (Watcher watcher = new Watcher(session)) {
      new Execution(session, watcher, plan, results).run();
    }
    return confirm(LivePlan.make(session, wanted, sameDay), session, results);
  }

  private static Outcome confirm(LivePlan rest, Session session, List<StatementResult> results)
      throws SQLException {
    if (rest.steps().isEmpty()) {
      rest.notes().finish(session, rest.swaps());
      return new Outcome(Status.DONE, results, List.of());
    }

    Notice differs =
        Notice.of(
                Diagnostic.Severity.ERROR,
                Code.OTHER,
                session.database().name(),
                Message.of(
                    "every statement has run, but the database still differs, and would take"
                        + " these:"))
            .withAdvice(
                rest.notRun().stream()
                    .map(left -> Message.of("  " + left.sql().replaceAll("\\s+", " ")))
                    .toList());
    return new Outcome(Status.DIFFERS, results, List.of(differs));
  }
}
