package dev.schemadiff.cli.internal.report;

import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.internal.apply.Listener;
import dev.schemadiff.internal.apply.Outcome;
import dev.schemadiff.internal.apply.Prepared;
import dev.schemadiff.internal.apply.StatementResult;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.Quoting;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** Tells on stderr what a run does, as it happens. So the log is whole even after a kill. */
public final class ApplyLog implements Listener {
  private static final Duration FIRST_PROGRESS = Duration.ofSeconds(1);

  /** How often a log that is no terminal gets a line of progress. */
  private static final Duration PERIOD = Duration.ofSeconds(10);

  private static final int LONGEST_SQL = 100;
  private static final String CLEAR_LINE = "\r\033[K";

  private final Console console;
  private final String prefix;
  private String position = "";
  private Duration due = FIRST_PROGRESS;
  private boolean showsProgress;

  /** {@code prefix} starts each line. Runs that share the console each have one. */
  public ApplyLog(Console console, String prefix) {
    this.console = console;
    this.prefix = prefix;
  }

  @Override
  public void started(int number, int total, String sql) {
    position = "[" + number + "/" + total + "] ";
    due = FIRST_PROGRESS;
    line(shortened(sql));
  }

  @Override
  public void progress(Duration elapsed, String stage) {
    if (elapsed.compareTo(due) < 0) {
      return;
    }
    String text = elapsed.toSeconds() + " s" + (stage.isEmpty() ? "" : ": " + stage);
    if (prefix.isEmpty() && console.errIsTerminal().getAsBoolean()) {
      console.err().print(CLEAR_LINE + Quoting.oneLine(position + text));
      showsProgress = true;
    } else {
      line(text);
      due = elapsed.plus(PERIOD);
    }
  }

  @Override
  public void finished(StatementResult result) {
    line(
        String.format(
            Locale.ROOT,
            "%s after %.2f s",
            words(result.state()),
            result.time().toMillis() / 1000.0));
    position = "";
  }

  @Override
  public void notice(String text) {
    line(text);
  }

  private void line(String text) {
    console
        .err()
        .println((showsProgress ? CLEAR_LINE : "") + Quoting.oneLine(prefix + position + text));
    showsProgress = false;
  }

  /** Why a run has not succeeded, what has run and what has not, and what to do next. */
  public void summary(Prepared prepared, Outcome outcome) {
    int skipped = prepared.skipped().size();
    String equal =
        skipped == 0 ? "nothing differs" : "nothing else differs (" + skippedChanges(skipped) + ")";
    position = "";
    console.warn(outcome.problems());
    List<StatementResult> statements = outcome.statements();
    boolean hasStarted =
        statements.stream().anyMatch(result -> result.state() != StatementResult.State.NOT_RUN);
    if (outcome.status() == Outcome.Status.DONE) {
      line(
          "schemadiff: done: "
              + statements.size()
              + (statements.size() == 1 ? " statement has" : " statements have")
              + " run, and "
              + equal);
    } else if (outcome.status() == Outcome.Status.UNCHANGED) {
      line("schemadiff: " + equal);
    } else if (!hasStarted) {
      line("schemadiff: no statement has run");
    } else if (outcome.status() != Outcome.Status.DIFFERS) {
      statements.forEach(
          result ->
              line(
                  "%4d  %-9s  %s"
                      .formatted(result.number(), words(result.state()), shortened(result.sql()))));
      long done =
          statements.stream()
              .filter(result -> result.state() == StatementResult.State.DONE)
              .count();
      line(
          "schemadiff: "
              + done
              + " of "
              + statements.size()
              + " statements have run; the same command plans and runs the rest");
    }
  }

  static String skippedChanges(int count) {
    return count + (count == 1 ? " change is" : " changes are") + " skipped";
  }

  private static String words(StatementResult.State state) {
    return Names.word(state).replace('-', ' ');
  }

  private static String shortened(String sql) {
    String line = sql.replaceAll("\\s+", " ");
    return line.codePointCount(0, line.length()) <= LONGEST_SQL
        ? line
        : line.substring(0, line.offsetByCodePoints(0, LONGEST_SQL - 1)) + "…";
  }
}
