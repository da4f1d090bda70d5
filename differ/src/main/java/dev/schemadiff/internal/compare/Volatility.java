package dev.schemadiff.internal.compare;

import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import java.util.Set;

/** Which expressions can give another value for the same row. */
public final class Volatility {
  private static final Set<String> VOLATILE_FUNCTIONS =
      Set.of(
          "uuid",
          "uuid_short",
          "rand",
          "random_bytes",
          "sysdate",
          "user",
          "current_user",
          "current_role",
          "version",
          "found_rows",
          "row_count",
          "load_file");

  private static final Set<String> CLOCK_FUNCTIONS =
      Set.of(
          "now",
          "localtimestamp",
          "curdate",
          "curtime",
          "utc_date",
          "utc_time",
          "utc_timestamp",
          "unix_timestamp",
          "from_unixtime",
          "database",
          "connection_id");

  private Volatility() {}

  /** Whether the column's default differs from row to row, as (UUID()) does. */
  public static boolean hasVolatileDefault(Column column) {
    return column.defaultValue() instanceof DefaultValue.Computed computed
        && isVolatile(computed.expression());
  }

  /** Whether each evaluation may give another value, as with UUID() or RAND(). */
  private static boolean isVolatile(Expression expression) {
    return calls(expression, VOLATILE_FUNCTIONS);
  }

  /** Whether it is not volatile, and does not depend on the clock or the session either. */
  static boolean isConstant(Expression expression) {
    return !isVolatile(expression) && !calls(expression, CLOCK_FUNCTIONS);
  }

  private static boolean calls(Expression expression, Set<String> functions) {
    return expression.meaning().all(Call.class).stream()
        .anyMatch(call -> functions.contains(call.name()));
  }
}
