package dev.schemadiff.cli.internal.terminal;

import dev.schemadiff.model.internal.text.Quoting;
import java.time.Duration;

/**
 * A count on the terminal, which appears once the work has taken a second and is gone when it ends.
 */
public final class ProgressLine implements AutoCloseable {
  private static final Duration DELAY = Duration.ofSeconds(1);
  private static final Duration PERIOD = Duration.ofMillis(100);
  private static final String CLEAR_LINE = "\r\033[K";

  private final Console console;
  private final String what;
  private long due = System.nanoTime() + DELAY.toNanos();
  private boolean shown;

  public ProgressLine(Console console, String what) {
    this.console = console;
    this.what = what;
  }

  public synchronized void report(int done, int total) {
    if (console.errIsTerminal().getAsBoolean() && System.nanoTime() - due >= 0) {
      console
          .err()
          .print(CLEAR_LINE + Quoting.oneLine("Read " + done + " of " + total + " " + what));
      due = System.nanoTime() + PERIOD.toNanos();
      shown = true;
    }
  }

  @Override
  public synchronized void close() {
    if (shown) {
      console.err().print(CLEAR_LINE);
    }
  }
}
