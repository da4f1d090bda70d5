package dev.schemadiff.internal.workaround.stage;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.compare.GeneratedColumns;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.schema.Table;

/** Replaces a VIRTUAL column by a STORED one, which the main statement can then make plain. */
public final class VirtualColumnHasNoValuesToKeep implements PreparesTable {

  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "A virtual column becomes a plain one";
  }

  @Override
  public String problem() {
    return "The server does not make a virtual column plain (error 3106, in MariaDB 1907), and a"
        + " new column would be empty.";
  }

  @Override
  public String remedy() {
    return "It is first replaced by a stored column, which keeps its values.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT, v INT AS (a * 2) VIRTUAL);
    ALTER TABLE t MODIFY v INT;
    """;
  }

  @Override
  public String caseName() {
    return "virtual-column-becomes-plain-with-its-values";
  }

  @Override
  public Table prepare(Table stage, Transition transition) {
    return TableEdits.withColumns(
        stage, column -> becomesPlain(column, transition), VirtualColumnHasNoValuesToKeep::stored);
  }

  private static boolean becomesPlain(Column column, Transition transition) {
    return column.isVirtual()
        && transition.successor(column).filter(after -> after.generation() == null).isPresent()
        && GeneratedColumns.canBeStored(column, transition.current(), transition.flavor());
  }

  private static Column stored(Column virtual) {
    Expression expression = requireNonNull(virtual.generatedAs()).expression();
    return virtual.with(column -> column.generation = new Generation.GeneratedAs(expression, true));
  }
}
