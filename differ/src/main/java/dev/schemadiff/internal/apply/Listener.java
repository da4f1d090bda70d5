package dev.schemadiff.internal.apply;

import java.time.Duration;

/** Is told what a run does, on the thread of that run. */
public interface Listener {
  Listener NONE = new Listener() {};

  /** A statement is about to be sent. The first has the number 1. */
  default void started(int number, int total, String sql) {}

  /** The statement is still running. {@code stage} is what the server says of it. */
  default void progress(Duration elapsed, String stage) {}

  default void finished(StatementResult result) {}

  /** A wait, a retry, or a line that an online tool has printed. */
  default void notice(String text) {}
}
