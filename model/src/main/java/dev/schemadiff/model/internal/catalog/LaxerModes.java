package dev.schemadiff.model.internal.catalog;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.flavor.SqlMode;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.SettingName;
import dev.schemadiff.model.internal.text.Span;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Many schemas come from servers whose sql_mode is laxer than the stock one, and do not say so. The
 * stock mode of MySQL refuses this (error 1067):
 *
 * <pre>CREATE TABLE t (d DATE DEFAULT '0000-00-00', s TEXT DEFAULT '')</pre>
 *
 * <p>A statement that is refused only because of the mode is run again in a laxer one, with a
 * warning. Other statements keep the session's mode.
 */
final class LaxerModes {
  /** The modes to take away, in the order in which that is tried. */
  private enum Relaxation {
    ZERO_DATES("NO_ZERO_DATE and NO_ZERO_IN_DATE"),
    NOT_STRICT("strict mode");

    final String title;

    Relaxation(String title) {
      this.title = title;
    }

    SqlMode applyTo(SqlMode mode) {
      return mode.without(this == ZERO_DATES ? SqlMode.AGAINST_ZERO_DATES : SqlMode.STRICT);
    }
  }

  private final Consumer<Diagnostic> warnings;
  private final Set<Relaxation> announced = EnumSet.noneOf(Relaxation.class);

  private @Nullable Supervisor supervisor;

  LaxerModes(Consumer<Diagnostic> warnings) {
    this.warnings = warnings;
  }

  /** From now on, a supervisor is told of each statement that needs a laxer mode. */
  void reportTo(Supervisor other) {
    supervisor = other;
  }

  /** Runs a statement. If it is refused in every mode, the error is that of the laxest. */
  void run(Runnable statement, Session session, Span at) {
    Optional<Refusal> refusal = attempt(statement);
    if (refusal.isEmpty()) {
      return;
    }
    SqlMode mode = session.dialect().mode();
    for (Relaxation relaxation : Relaxation.values()) {
      SqlMode laxer = relaxation.applyTo(mode);
      if (refusal.isEmpty() || refusal.get().isMissingObject() || laxer.equals(mode)) {
        continue;
      }
      Refusal earlier = refusal.get();
      mode = laxer;
      refusal = attempt(() -> session.inMode(laxer, at, statement));
      if (refusal.isEmpty()) {
        announce(relaxation, earlier);
      }
    }
    if (refusal.isPresent()) {
      throw refusal.get();
    }
  }

  /**
   * Warns of zero dates only once, as they are common and are kept as written. Leaving strict mode
   * gets a warning each time, as the server may then change a column.
   */
  private void announce(Relaxation relaxation, Refusal refusal) {
    if (supervisor != null) {
      supervisor.neededLaxerMode(
          refusal, announced.contains(relaxation) || announced.contains(Relaxation.NOT_STRICT));
    } else if (announced.add(relaxation) || relaxation == Relaxation.NOT_STRICT) {
      warnings.accept(
          refusal
              .location()
              .warning(
                  Code.ASSUMED_SQL_MODE,
                  "this is read as in a sql_mode without " + relaxation.title + " (",
                  refusal.reason(),
                  ")"
                      + (relaxation == Relaxation.NOT_STRICT
                          ? ", where overlong columns and indexes are changed to fit too"
                          : "")
                      + "; ",
                  SettingName.SQL_MODE,
                  " gives the server's mode"));
    }
  }

  private static Optional<Refusal> attempt(Runnable statement) {
    try {
      statement.run();
      return Optional.empty();
    } catch (Refusal refusal) {
      return Optional.of(refusal);
    }
  }
}
