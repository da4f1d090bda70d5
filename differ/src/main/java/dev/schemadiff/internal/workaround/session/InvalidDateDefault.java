package dev.schemadiff.internal.workaround.session;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.rules.column.DefaultRules;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** A default such as 30 February is accepted only in the mode in which it was first defined. */
public final class InvalidDateDefault implements TableVariable {
  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "A table has an impossible date as a default";
  }

  @Override
  public String problem() {
    return "The stock `sql_mode` refuses any statement on such a table (error 1067).";
  }

  @Override
  public String remedy() {
    return "`sql_mode` gets `ALLOW_INVALID_DATES`.";
  }

  @Override
  public String example() {
    return """
    SET sql_mode = 'ALLOW_INVALID_DATES';
    CREATE TABLE t (day DATE NOT NULL DEFAULT '2024-02-30');
    SET sql_mode = DEFAULT;
    ALTER TABLE t ADD COLUMN n INT;
    """;
  }

  @Override
  public String caseName() {
    return "impossible-date-default-is-in-the-way";
  }

  @Override
  public String variable() {
    return "sql_mode";
  }

  @Override
  public String value(String otherwise) {
    return "CONCAT(" + otherwise + ", ',ALLOW_INVALID_DATES')";
  }

  @Override
  public boolean isNeeded(Statement statement, @Nullable Table before, Table after, Flavor flavor) {
    return after.columns().stream().anyMatch(DefaultRules::hasInvalidDate);
  }
}
