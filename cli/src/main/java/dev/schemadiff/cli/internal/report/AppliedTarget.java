package dev.schemadiff.cli.internal.report;

import dev.schemadiff.internal.apply.Outcome;
import dev.schemadiff.internal.apply.Prepared;
import dev.schemadiff.internal.apply.StatementResult;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.text.FlagSpelling;
import java.util.List;
import java.util.Optional;

/**
 * How far {@code apply} has come with one target of a fleet.
 *
 * @param prepared empty if it has no plan, because of its {@code problems}
 * @param outcome empty if it has not been run
 * @param problems as they are printed
 */
public record AppliedTarget(
    String name,
    State state,
    Optional<Prepared> prepared,
    Optional<Outcome> outcome,
    List<String> problems) {
  /** In the order of the table, which ends with what needs attention. */
  public enum State {
    UNCHANGED,
    DONE,
    UNTOUCHED,
    REFUSED,
    FAILED
  }

  public static AppliedTarget withoutPlan(String name, boolean isRefused, String problem) {
    return new AppliedTarget(
        name,
        isRefused ? State.REFUSED : State.FAILED,
        Optional.empty(),
        Optional.empty(),
        List.of(problem));
  }

  public static AppliedTarget planned(Prepared prepared) {
    State waiting = prepared.isEmpty() ? State.UNCHANGED : State.UNTOUCHED;
    return new AppliedTarget(
        prepared.database().name(),
        prepared.refusals().isEmpty() ? waiting : State.REFUSED,
        Optional.of(prepared),
        Optional.empty(),
        texts(prepared.refusals()));
  }

  public AppliedTarget after(Outcome ended) {
    State reached =
        switch (ended.status()) {
          case DONE -> State.DONE;
          case UNCHANGED -> State.UNCHANGED;
          case REFUSED -> State.REFUSED;
          case FAILED, DIFFERS -> State.FAILED;
          case CANCELLED -> hasStarted(ended) ? State.FAILED : state;
        };
    return new AppliedTarget(name, reached, prepared, Optional.of(ended), texts(ended.problems()));
  }

  private static List<String> texts(List<Diagnostic> problems) {
    return problems.stream().map(FlagSpelling.INSTANCE::text).toList();
  }

  private static boolean hasStarted(Outcome outcome) {
    return outcome.statements().stream()
        .anyMatch(result -> result.state() != StatementResult.State.NOT_RUN);
  }

  public boolean isStopped() {
    return state == State.REFUSED || state == State.FAILED;
  }

  /** Whether any statement has been sent to it. */
  public boolean isTouched() {
    return outcome.filter(AppliedTarget::hasStarted).isPresent();
  }

  /** Such as {@code 1/3}: how many of its statements have run. */
  String progress() {
    List<StatementResult> statements =
        outcome
            .map(Outcome::statements)
            .or(() -> prepared.map(Prepared::statements))
            .orElse(List.of());
    long done =
        statements.stream().filter(result -> result.state() == StatementResult.State.DONE).count();
    return statements.isEmpty() ? "-" : done + "/" + statements.size();
  }
}
