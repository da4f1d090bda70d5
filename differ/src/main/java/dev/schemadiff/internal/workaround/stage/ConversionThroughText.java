package dev.schemadiff.internal.workaround.stage;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.SystemTimeColumns;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import java.util.Map;
import java.util.Optional;

/**
 * A workaround that makes a column a VARCHAR, from which the main statement gives it its new type.
 */
abstract class ConversionThroughText implements PreparesTable {
  /** It holds the text of any number, time, UUID or address. */
  private static final DataType TEXT = DataType.of(TypeKind.VARCHAR).withLength(80);

  /** Whether the server would refuse to convert directly, or would change the values. */
  abstract boolean needsText(DataType from, DataType to, Flavor flavor);

  @Override
  public final Table prepare(Table stage, Transition transition) {
    Table prepared = stage;
    for (int i = 0; i < stage.columns().size(); i++) {
      // A virtual column that this very stage stores would lose its values. It waits for the next.
      if (!transition.current().columns().get(i).isVirtual()
          && awaitsText(stage.columns().get(i), transition)) {
        prepared = withTextAt(i, prepared);
      }
    }
    return prepared;
  }

  @Override
  public final boolean needsAnotherStage(Table stage, Transition transition) {
    return stage.columns().stream().anyMatch(column -> awaitsText(column, transition));
  }

  @Override
  public final Optional<String> breakage(Change change) {
    if (change instanceof Change.ColumnRetyped retyped
        && retyped.after().type().equals(TEXT)
        && !retyped.before().type().equals(TEXT)) {
      return Optional.of(
          "column "
              + quote(retyped.after().name())
              + " is text on the way to its new type, and stays so if a value does not convert");
    }
    return Optional.empty();
  }

  private boolean awaitsText(Column column, Transition transition) {
    return !column.isVirtual()
        && !SystemTimeColumns.includes(column)
        && transition
            .successor(column)
            .filter(after -> after.generation() == null)
            .filter(after -> needsText(column.type(), after.type(), transition.flavor()))
            .isPresent();
  }

  /**
   * The table with a column as text, and without the indexes and periods that cannot be on text.
   */
  private static Table withTextAt(int position, Table stage) {
    Column column = stage.columns().get(position);
    String name = column.name();
    return stage.with(
        table -> {
          if (column.type().kind().isLargeObject()) {
            table.indexes.removeIf(index -> index.shape().columns().contains(name));
          }
          if (table.periods.removeIf(
              period -> period.start().equals(name) || period.end().equals(name))) {
            table.indexes.removeIf(
                index -> index.shape().parts().stream().anyMatch(KeyPart::period));
          }
          table.columns.set(position, asText(column, stage.collation()));
        });
  }

  private static Column asText(Column column, Collation collation) {
    return TableEdits.withoutDefault(column)
        .with(
            text -> {
              text.type = TEXT;
              text.collation = collation;
              text.autoIncrement = false;
              text.onUpdate = null;
              text.generation = null;
              text.options = Map.of();
              // MariaDB wants a default on an invisible column that is NOT NULL.
              if (column.invisible() && !column.nullable()) {
                text.defaultValue = new DefaultValue.Constant(Expression.of(Literal.string("")));
              }
            });
  }
}
