package dev.schemadiff.internal.apply;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.apply.Attempt.Cause;
import dev.schemadiff.internal.apply.StatementResult.State;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.internal.live.Queries;
import java.sql.SQLException;
import java.util.List;

/** Sends one step, with the session set as it needs and put back afterwards. */
record StepSender(Session session, Watcher watcher, Migration migration) {
  /** This is needed once for each connection. */
  void setUp() throws SQLException {
    session.setVariables(migration.comparison().server().variables());
  }

  Attempt send(Step step, Cancellation cancellation) {
    String sql = migration.writer().sql(step);
    List<String> all = migration.writer().statements(List.of(step));
    int own = all.indexOf(sql);

    Attempt attempt;
    try {
      execute(all.subList(0, own));
      attempt = watcher.run(sql, Subject.of(step.statement()), cancellation);
    } catch (SQLException e) {
      return new Attempt(
          State.FAILED,
          1,
          "it could not be sent: " + Queries.message(e),
          Math.max(0, e.getErrorCode()),
          Cause.ERROR);
    }

    try {
      if (attempt.cause() == Cause.CONNECTION_LOST) {
        setUp();
      } else {
        execute(all.subList(own + 1, all.size()));
      }
      if (step.database() != null) {
        execute(List.of("USE " + quote(session.database().database())));
      }
      return attempt;
    } catch (SQLException e) {
      return attempt.succeeded()
          ? new Attempt(
              State.DONE,
              attempt.tries(),
              "the connection was lost: " + Queries.message(e),
              0,
              Cause.CONNECTION_LOST)
          : attempt;
    }
  }

  private void execute(List<String> statements) throws SQLException {
    for (String sql : statements) {
      session.queries().execute(sql);
    }
  }
}
