package dev.schemadiff.internal.workaround.session;

import static dev.schemadiff.model.internal.flavor.Capability.EXPLICIT_TIMESTAMP_DEFAULTS;

import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.rules.column.DefaultRules;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.Statement;
import org.jspecify.annotations.Nullable;

/**
 * Every ALTER TABLE checks all of the table's defaults against the session's mode, even those that
 * it does not touch. Only the modes that forbid zero dates are taken out, so that strict mode still
 * protects the rows.
 */
public final class ZeroDateDefault implements TableVariable {
  @Override
  public Releases releases() {
    return Capability.REFUSES_ZERO_DATES_BY_DEFAULT.releases();
  }

  @Override
  public String change() {
    return "A table has a zero date as a default";
  }

  @Override
  public String problem() {
    return "The stock `sql_mode` refuses any statement on such a table (error 1067).";
  }

  @Override
  public String remedy() {
    return "`sql_mode` goes without `NO_ZERO_DATE` and `NO_ZERO_IN_DATE`.";
  }

  @Override
  public String example() {
    return """
    SET sql_mode = '';
    CREATE TABLE t (day DATE NOT NULL DEFAULT '0000-00-00');
    SET sql_mode = DEFAULT;
    ALTER TABLE t ADD COLUMN n INT;
    """;
  }

  @Override
  public String caseName() {
    return "zero-date-default-is-in-the-way";
  }

  @Override
  public String variable() {
    return "sql_mode";
  }

  @Override
  public String value(String otherwise) {
    return "REPLACE(REPLACE(REPLACE("
        + otherwise
        + ", 'NO_ZERO_DATE', ''), 'NO_ZERO_IN_DATE', ''), 'TRADITIONAL', '')";
  }

  @Override
  public boolean isNeeded(Statement statement, @Nullable Table before, Table after, Flavor flavor) {
    return after.columns().stream()
        .anyMatch(
            column -> DefaultRules.hasZeroDate(column) || hasHiddenZeroDefault(column, flavor));
  }

  /**
   * MySQL 5.7 gives a generated TIMESTAMP that is NOT NULL a zero default, which it does not show.
   */
  private static boolean hasHiddenZeroDefault(Column column, Flavor flavor) {
    boolean notNullTimestamp = column.type().kind() == TypeKind.TIMESTAMP && !column.nullable();
    return notNullTimestamp
        && column.generatedAs() != null
        && !flavor.has(EXPLICIT_TIMESTAMP_DEFAULTS);
  }
}
