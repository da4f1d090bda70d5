package dev.schemadiff.internal.apply;

import dev.schemadiff.internal.apply.Attempt.Cause;
import dev.schemadiff.internal.apply.StatementResult.State;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.live.Queries;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Runs statements so that no other session queues behind them for long, and watches each from a
 * second connection.
 *
 * <p>A statement that waits for a metadata lock makes every later query on that table wait too. The
 * server's lock_wait_timeout ends that, but it holds for each lock apart, and one statement may
 * wait for several in turn: {@code RENAME TABLE a TO b, c TO d}, or an ALTER TABLE whose table has
 * foreign keys. So the watcher itself cancels a statement that has waited that long in all.
 */
final class Watcher implements AutoCloseable {
  private static final Duration TICK = Duration.ofMillis(200);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(10);

  /** A statement that the server has not had for so long will never be answered. */
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(15);

  private static final Set<Integer> LOCK_NOT_GRANTED = Set.of(1205, 1213);
  private static final int INTERRUPTED = 1317;

  private final Session session;
  private final SecondConnection second;
  private final ExecutorService sender =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "statement");
            thread.setDaemon(true);
            return thread;
          });

  Watcher(Session session) throws SQLException {
    this.session = session;
    second = new SecondConnection(session);
  }

  /**
   * Runs a statement, and again after a pause for as long as it does not get its locks.
   *
   * @param subject what it changes, by which a statement without an answer is known to have run
   */
  Attempt run(String sql, Subject subject, Cancellation cancellation) throws SQLException {
    Optional<String> before = subject.definition(session.queries());
    Duration pause = Duration.ofSeconds(session.options().lockSeconds());
    Duration waited = Duration.ZERO;
    for (int tries = 1; ; tries++) {
      Try current = new Try(tries, subject, cancellation);
      Attempt attempt = current.send(sql, before);
      if (attempt.cause() != Cause.LOCK_WAIT) {
        return attempt;
      }

      // An online ALTER TABLE also needs the lock at its end. Its work until then is no waiting.
      waited = waited.plus(tries == 1 ? min(current.elapsed(), pause) : current.elapsed());
      Duration left = session.options().maxWait().minus(waited);
      if (left.isNegative() || left.isZero()) {
        return attempt;
      }
      Duration next = min(pause, left);
      session
          .listener()
          .notice(attempt.error() + "; trying again in " + Math.max(1, next.toSeconds()) + " s");
      cancellation.pause(next);
      if (cancellation.isRequested()) {
        return new Attempt(State.CANCELLED, tries, "it was cancelled", 0, Cause.CANCELLED);
      }
      waited = waited.plus(next);
      pause = min(pause.multipliedBy(2), LONGEST_PAUSE);
    }
  }

  private static Duration min(Duration one, Duration other) {
    return one.compareTo(other) < 0 ? one : other;
  }

  /** One sending of a statement. */
  private final class Try {
    private final int number;
    private final Subject subject;
    private final Cancellation cancellation;
    private final long start = System.nanoTime();
    private Duration lastNotWaiting = Duration.ZERO;
    private Duration lastRunning = Duration.ZERO;
    private String blockers = "";
    private boolean isKilled;
    private boolean isSilent;

    Try(int number, Subject subject, Cancellation cancellation) {
      this.number = number;
      this.subject = subject;
      this.cancellation = cancellation;
    }

    Duration elapsed() {
      return Duration.ofNanos(System.nanoTime() - start);
    }

    Attempt send(String sql, Optional<String> before) throws SQLException {
      Connection connection = session.connection();
      int usualTimeout = connection.getNetworkTimeout();
      connection.setNetworkTimeout(Runnable::run, 0);
      Optional<SQLException> failure =
          await(
              sender.submit(
                  () -> {
                    new Queries(connection).execute(sql);
                    return sql;
                  }));

      boolean isLost = isSilent || !isUsable(connection, usualTimeout);
      if (failure.isEmpty()) {
        return Attempt.done(number);
      }
      if (isLost) {
        return afterLoss(failure.get(), before);
      }

      SQLException error = failure.get();
      boolean wasStopped = isKilled || error.getErrorCode() == INTERRUPTED;
      // The KILL may have come when the statement had taken effect already.
      if (wasStopped && stateSince(before) == State.DONE) {
        return Attempt.done(number);
      }
      return failed(error);
    }

    /** A KILL QUERY that has come too late may end the next statement, so that is a spare one. */
    private boolean isUsable(Connection connection, int timeout) {
      try {
        connection.setNetworkTimeout(Runnable::run, timeout);
        new Queries(connection).execute("DO 0");
        return true;
      } catch (SQLException e) {
        return isKilled && e.getErrorCode() == INTERRUPTED;
      }
    }

    /** Whether the statement has run, as far as the definitions tell. */
    private State stateSince(Optional<String> before) {
      Optional<String> after = subject.definition(session.queries());
      if (before.isEmpty() || after.isEmpty()) {
        return State.UNKNOWN;
      }
      return after.equals(before) ? State.FAILED : State.DONE;
    }

    private Attempt failed(SQLException error) {
      if (isKilled && cancellation.isRequested()) {
        return new Attempt(
            State.CANCELLED, number, "it was cancelled on the server", 0, Cause.CANCELLED);
      }
      if (isKilled || LOCK_NOT_GRANTED.contains(error.getErrorCode())) {
        String holder = blockers.isEmpty() ? second.blockers(subject.table()) : blockers;
        boolean hasWorked = lastNotWaiting.toSeconds() > session.options().lockSeconds();
        return new Attempt(
            State.FAILED,
            number,
            "it did not get a lock"
                + (hasWorked
                    ? " after " + lastNotWaiting.toSeconds() + " s of work, which is rolled back"
                    : "")
                + ": "
                + holder,
            error.getErrorCode() == INTERRUPTED ? 0 : error.getErrorCode(),
            Cause.LOCK_WAIT);
      }
      return new Attempt(
          State.FAILED,
          number,
          Queries.message(error),
          Math.max(0, error.getErrorCode()),
          Cause.ERROR);
    }

    private Optional<SQLException> await(Future<String> answer) throws SQLException {
      while (true) {
        try {
          answer.get(TICK.toMillis(), TimeUnit.MILLISECONDS);
          return Optional.empty();
        } catch (ExecutionException e) {
          return Optional.of(
              e.getCause() instanceof SQLException error ? error : new SQLException(e.getCause()));
        } catch (InterruptedException e) {
          cancellation.request();
        } catch (TimeoutException e) {
          look();
          if (elapsed().minus(lastRunning).compareTo(LONGEST_SILENCE) > 0) {
            // A firewall may have dropped the connection without a word.
            isSilent = true;
            session.connection().abort(Runnable::run);
            return Optional.of(new SQLException("the server's answer has not arrived"));
          }
        }
      }
    }

    /** Returns whether the server is running the statement. */
    private boolean look() {
      SecondConnection.Sight sight = second.look();
      if (sight.activity() != SecondConnection.Activity.IDLE) {
        lastRunning = elapsed();
      }
      if (sight.activity() != SecondConnection.Activity.WAITING) {
        lastNotWaiting = elapsed();
      }

      Duration limit = Duration.ofSeconds(session.options().lockSeconds()).plus(TICK);
      boolean isOverdue = elapsed().minus(lastNotWaiting).compareTo(limit) > 0;
      boolean mustStop = isOverdue || cancellation.isRequested();
      if (mustStop && sight.isRunning() && !isKilled) {
        isKilled = second.cancelStatement();
      }
      if (sight.activity() == SecondConnection.Activity.WAITING && blockers.isEmpty()) {
        blockers = second.blockers(subject.table());
      }
      session.listener().progress(elapsed(), sight.stage());
      return sight.isRunning();
    }

    /** The server goes on with a statement whose client has gone, so its end is waited for. */
    private Attempt afterLoss(SQLException error, Optional<String> before) {
      session
          .listener()
          .notice("the connection was lost; looking for what becomes of the statement");
      Cancellation never = new Cancellation();
      while (look()) {
        never.pause(TICK);
      }
      second.endSession();

      State state = State.UNKNOWN;
      try {
        session.reopen();
        state = stateSince(before);
      } catch (SQLException | SchemaException e) {
        session.listener().notice("the server cannot be asked");
      }
      return new Attempt(
          state,
          number,
          "the connection was lost: " + Queries.message(error),
          0,
          Cause.CONNECTION_LOST);
    }
  }

  @Override
  public void close() {
    sender.shutdownNow();
    second.close();
  }
}
