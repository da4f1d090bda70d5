package dev.schemadiff.internal.apply;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.apply.Attempt.Cause;
import dev.schemadiff.internal.apply.StatementResult.State;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.live.Queries;
import java.sql.SQLException;
import java.util.List;

/** Sends one step, with the session set as it needs and put back afterwards. */
record StepSender(Session session, Watcher watcher, Migration migration) {
  /** This is needed once for each connection. */
  void setUp() throws SQLException {
    session.setVariables(migration.comparison().server().variables());
  }

  /** If the connection is lost, the session gets another, on which a program can be put back. */
  Attempt send(Step step, Cancellation cancellation) {
    String sql = migration.writer().sql(step);
    List<String> all = migration.writer().statements(List.of(step));
    int own = all.indexOf(sql);

    Attempt attempt = new Attempt(State.FAILED, 1, "", 0, Cause.ERROR);
    try {
      execute(all.subList(0, own));
      attempt = watcher.run(sql, Subject.of(step.statement()), cancellation);
      if (attempt.cause() == Cause.CONNECTION_LOST) {
        setUp();
        return attempt;
      }
      execute(all.subList(own + 1, all.size()));
      if (step.database() != null) {
        execute(List.of("USE " + quote(session.database().database())));
      }
      return attempt;
    } catch (SQLException e) {
      return attempt.error().isEmpty() ? failedAround(attempt, e) : attempt;
    }
  }

  /** The failure was not that of the statement itself, which has the state that it had. */
  private Attempt failedAround(Attempt attempt, SQLException error) {
    String message = Queries.message(error);
    if (!session.isLost()) {
      return new Attempt(
          attempt.state(),
          attempt.tries(),
          "the session cannot be set for it: " + message,
          error.getErrorCode(),
          Cause.ERROR);
    }
    try {
      session.reopen();
      setUp();
    } catch (SQLException | SchemaException e) {
      session.listener().notice("the server cannot be reached again");
    }
    return new Attempt(
        attempt.state(),
        attempt.tries(),
        "the connection was lost: " + message,
        0,
        Cause.CONNECTION_LOST);
  }

  private void execute(List<String> statements) throws SQLException {
    for (String sql : statements) {
      session.queries().execute(sql);
    }
  }
}
