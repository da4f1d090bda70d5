package dev.schemadiff.internal.apply;

import dev.schemadiff.internal.apply.Attempt.Cause;
import dev.schemadiff.internal.apply.StatementResult.State;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.read.Demands;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Notice;
import dev.schemadiff.model.internal.text.SettingName;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Runs the steps of a plan in order, until one fails. */
final class Execution {
  /**
   * The errors with which a server declines an ALGORITHM or LOCK. From 4080 on they are MySQL's,
   * for a table that takes no further instant change.
   */
  private static final Set<Integer> NEEDS_MORE = Set.of(1845, 1846, 4080, 4092, 4157, 4158);

  private final Session session;
  private final Watcher watcher;
  private final LivePlan plan;
  private final List<StatementResult> results;
  private final StepSender sender;
  private final ReplacedPrograms programs;

  /** {@code results} has an entry for each step, which is replaced as that one ends. */
  Execution(Session session, Watcher watcher, LivePlan plan, List<StatementResult> results) {
    this.session = session;
    this.watcher = watcher;
    this.plan = plan;
    this.results = results;
    sender = new StepSender(session, watcher, plan.migration());
    programs = new ReplacedPrograms(session, sender, plan);
  }

  void run() throws SQLException {
    sender.setUp();
    programs.haveParsed();
    writeNotes();

    for (int i = 0; i < plan.steps().size(); i++) {
      if (session.cancellation().isRequested()) {
        throw Messages.error(
            Code.OTHER, session.database().name(), "cancelled before statement " + (i + 1));
      }
      if (programs.isDroppedToBeCreated(i)) {
        replace(i, i + 1);
        i++;
      } else if (programs.replaces(plan.steps().get(i))) {
        replace(i, i);
      } else {
        require(i, runStep(i, session.cancellation()), List.of());
      }
    }
    plan.swaps().endAll(session);
    plan.notes().removeUnfinishedWork(session);
  }

  private void writeNotes() throws SQLException {
    plan.swaps().noteStates(session);
    Fills.noteAll(session, plan.notes(), plan.steps());
    programs.noteDefiners();
    ForeignKeyNotes.write(session, plan);
  }

  private Attempt runStep(int index, Cancellation cancellation) throws SQLException {
    Step step = plan.steps().get(index);
    Step sent = plan.swaps().start(session, step);
    StatementResult planned = results.get(index);
    session.listener().started(planned.number(), results.size(), planned.sql());

    Instant started = Instant.now();
    Attempt attempt =
        plan.tools().toolFor(step).isPresent()
            ? new ToolRun(session, watcher, plan).run(step)
            : sender.send(sent, cancellation);
    boolean swapsColumns = step.diff() != null && !plan.swaps().madeBy(step).isEmpty();
    if (swapsColumns
        && attempt.cause() == Cause.CONNECTION_LOST
        && attempt.state() == State.FAILED) {
      // Columns that look alike have the same definitions either way.
      attempt = attempt.in(State.UNKNOWN);
    }
    end(index, started, attempt);

    if (attempt.state() != State.UNKNOWN) {
      plan.swaps().end(session, step, attempt.state() == State.DONE);
    }
    if (attempt.succeeded()) {
      Fills.noteDone(session, plan.notes(), plan.steps().subList(index, results.size()));
    }
    return attempt;
  }

  private void end(int index, Instant started, Attempt attempt) {
    StatementResult planned = results.get(index);
    results.set(
        index,
        new StatementResult(
            planned.number(),
            planned.sql(),
            attempt.state(),
            started,
            Duration.between(started, Instant.now()),
            attempt.tries(),
            planned.tool(),
            attempt.succeeded() ? null : attempt.error(),
            attempt.errorNumber()));
    session.listener().finished(results.get(index));
  }

  /**
   * Runs a DROP and its CREATE, or one CREATE OR REPLACE. No cancellation comes between the two,
   * and if the program is missing afterwards, the old one is put back.
   */
  private void replace(int first, int last) throws SQLException {
    Step create = plan.steps().get(last);
    List<Step> restoration = programs.restoration(create);
    Instant started = Instant.now();
    Attempt attempt = first == last ? Attempt.done(0) : programs.lockTable(create);
    if (!attempt.succeeded()) {
      session.listener().started(first + 1, results.size(), results.get(first).sql());
      end(first, started, attempt);
      require(first, attempt, List.of());
    }

    int index = first;
    attempt = runStep(index, session.cancellation());
    if (attempt.succeeded() && first != last) {
      index = last;
      attempt = runStep(index, new Cancellation());
    }

    List<Message> advice = new ArrayList<>();
    if (!attempt.succeeded() && !programs.exists(create)) {
      List<Message> loss = programs.restore(restoration);
      advice.addAll(
          loss.isEmpty() ? List.of(Message.of("the old definition has been put back")) : loss);
      if (loss.isEmpty() && first != last) {
        results.set(first, results.get(first).undone());
      }
    }
    programs.unlockTable();
    require(index, attempt, advice);
  }

  private void require(int index, Attempt attempt, List<Message> more) {
    if (attempt.succeeded()) {
      return;
    }

    List<Message> advice = new ArrayList<>(more);
    Code code = Code.REFUSED_BY_SERVER;
    if (attempt.cause() == Cause.LOCK_WAIT) {
      advice.add(
          Message.of(
              "let that session finish, or end it with KILL; ",
              SettingName.MAX_WAIT,
              " keeps trying for longer"));
    } else if (attempt.cause() == Cause.CONNECTION_LOST) {
      code = Code.CONNECTION;
    } else if (attempt.cause() == Cause.CANCELLED) {
      code = Code.OTHER;
    } else if (NEEDS_MORE.contains(attempt.errorNumber())
        && plan.steps().get(index).diff() != null) {
      advice.add(needsMore());
    }

    String number = attempt.errorNumber() == 0 ? "" : " (error " + attempt.errorNumber() + ")";
    Message cause =
        Message.of("stopped at statement " + (index + 1) + ": " + attempt.error() + number);
    throw Messages.errors(
        List.of(
            Notice.of(Diagnostic.Severity.ERROR, code, session.database().name(), cause)
                .withErrorNumber(attempt.errorNumber())
                .withAdvice(advice.stream().map(line -> Message.of("  ", line)).toList())));
  }

  private Message needsMore() {
    Demands demands = plan.migration().comparison().options().demands();
    String cause = "the server would have to do more than the plan shows; ";
    return demands.algorithm() == null && demands.lock() == null
        ? Message.of(
            cause,
            SettingName.ANY_ALGORITHM,
            " lets it choose, which may rebuild the table and block writes, and ",
            SettingName.ALGORITHM,
            " and ",
            SettingName.LOCK,
            " allow a given one")
        : Message.of(
            cause,
            "allow that with another ",
            SettingName.ALGORITHM,
            " or ",
            SettingName.LOCK,
            ", or leave them out");
  }
}
