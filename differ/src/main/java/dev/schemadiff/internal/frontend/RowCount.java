package dev.schemadiff.internal.frontend;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.Plan;
import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.assess.risk.Probe;
import dev.schemadiff.internal.assess.risk.ProbeSession;
import dev.schemadiff.internal.assess.risk.Risk;
import dev.schemadiff.internal.bridge.Bridge;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.internal.live.Queries;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** A count of the rows that a plan would fail on, alter or discard for one reason. */
public final class RowCount {
  /** The time limit of a count, unless the user sets one. */
  public static final int DEFAULT_SECONDS = 30;

  private final Probe probe;
  private final Optional<String> database;

  private RowCount(Probe probe, Optional<String> database) {
    this.probe = probe;
    this.database = database;
  }

  /** The counts that must all be zero for the plan to keep every row as it is. */
  public static List<RowCount> allOf(Plan plan) {
    Migration migration = Bridge.INSTANCE.migration(plan);
    Comparison comparison = migration.comparison();
    return Probe.of(comparison, migration.steps()).stream()
        .map(probe -> new RowCount(probe, comparison.loneDatabase()))
        .toList();
  }

  /** The table, and which of its rows are counted. */
  public String description() {
    return probe.table() + ": " + probe.reason();
  }

  /**
   * Whether the plan marks the loss of these rows as DESTRUCTIVE. It does not for the UTF-8 that a
   * conversion from latin1 garbles, as only this count can tell.
   */
  public boolean isOfStatedLoss() {
    return probe.kind() == Risk.Kind.DESTRUCTIVE
        && probe.cause().filter(Change.ColumnRetyped.class::isInstance).isEmpty();
  }

  public String table() {
    return probe.table().name();
  }

  public String sql() {
    return probe.sql();
  }

  /**
   * Runs the query, and returns the number or a few words in its place. The connection's session is
   * changed, so it is of no further use.
   */
  public String take(Connection connection, int seconds) {
    try {
      ProbeSession session = ProbeSession.open(connection, seconds);
      if (database.isPresent()) {
        new Queries(connection).execute("USE " + quote(database.get()));
      }
      return session.count(probe);
    } catch (SQLException e) {
      return "could not be counted: " + Queries.message(e);
    }
  }
}
