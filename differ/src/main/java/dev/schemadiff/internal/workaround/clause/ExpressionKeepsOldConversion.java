package dev.schemadiff.internal.workaround.clause;

import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.expr.ImplicitConversions;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Table;
import java.util.Optional;

/** Defines an expression again so that the server works out anew which CONVERT it needs. */
public final class ExpressionKeepsOldConversion implements RedefinesExpression {

  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "An expression mixes columns of two character sets, and one of them changes";
  }

  @Override
  public String problem() {
    return "The server has written a `CONVERT` between character sets into an expression, and would"
        + " keep it.";
  }

  @Override
  public String remedy() {
    return "The expression is defined again.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a CHAR(5) CHARSET latin1, b CHAR(5) CHARSET utf8mb4, v TEXT AS (CONCAT(a, b)));
    ALTER TABLE t MODIFY a CHAR(5) CHARSET utf8mb4;
    """;
  }

  @Override
  public String caseName() {
    return "generated-column-loses-a-conversion";
  }

  @Override
  public boolean redefines(Expression old, ExpressionOwner owner, PlannedAlter alter) {
    return old.columns().size() > 1
        && ImplicitConversions.mixed(
                old.meaning(),
                reference -> charset(alter.before(), reference.name()),
                alter.flavor())
            .stream()
            .map(ColumnRef::name)
            .anyMatch(
                name ->
                    !charset(alter.before(), name)
                        .equals(charset(alter.after(), alter.newName(name))));
  }

  private static Optional<CharacterSet> charset(Table table, String column) {
    return table.column(column).flatMap(Column::charset);
  }
}
