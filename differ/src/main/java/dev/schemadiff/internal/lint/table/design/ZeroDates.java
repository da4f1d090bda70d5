package dev.schemadiff.internal.lint.table.design;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.table.InspectedTable;
import dev.schemadiff.internal.lint.table.TableCheck;
import dev.schemadiff.model.internal.rules.column.DefaultRules;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.SetDefault;
import java.util.List;

/** Finds the columns that default to a date with zeros. */
public final class ZeroDates implements TableCheck {
  private static final Rule RULE =
      new Rule(
          "zero-date",
          Level.WARNING,
          Rule.Group.TABLES,
          "A column defaults to a zero date, such as `'0000-00-00'`. Many drivers cannot"
              + " read one, and in MySQL's stock `sql_mode` every `ALTER TABLE` on the table is"
              + " refused. A second `TIMESTAMP` gets this default by itself while"
              + " `explicit_defaults_for_timestamp` is off. The fix makes the default `NULL`; rows"
              + " that have zeros need an `UPDATE`.",
          Example.of(
              """
              CREATE TABLE users (id INT PRIMARY KEY,
                last_login DATETIME NOT NULL DEFAULT '0000-00-00 00:00:00');
              """));

  @Override
  public List<Rule> rules() {
    return List.of(RULE);
  }

  @Override
  public void check(InspectedTable inspected) {
    List<Column> columns =
        inspected.table().columns().stream().filter(DefaultRules::hasZeroDate).toList();
    if (!columns.isEmpty()) {
      inspected.report(
          inspected.onColumns(RULE, columns, "a zero date as the default"),
          columns.stream().map(column -> fix(column, inspected)).toList());
    }
  }

  /** A column of the primary key cannot be NULL, so it only loses its default. */
  private static AlterClause fix(Column column, InspectedTable inspected) {
    boolean isInPrimaryKey =
        inspected
            .table()
            .primaryKey()
            .filter(index -> index.shape().columns().contains(column.name()))
            .isPresent();
    return isInPrimaryKey
        ? new SetDefault(column.name(), DefaultValue.NONE, false)
        : inspected.modify(
            column.with(
                copy -> {
                  copy.nullable = true;
                  copy.defaultValue = DefaultValue.NULL;
                }));
  }
}
