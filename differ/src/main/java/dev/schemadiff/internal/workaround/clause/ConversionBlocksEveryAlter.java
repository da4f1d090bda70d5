package dev.schemadiff.internal.workaround.clause;

import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.expr.ImplicitConversions;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;

/**
 * Defines an expression again in every statement on its table. ALTER TABLE reads the expression
 * back with its CONVERT written out, whose default collation then clashes with the other column.
 * MariaDB 11.8 takes the example, and 10.11 does not.
 */
public final class ConversionBlocksEveryAlter implements RedefinesExpression {
  private static final Releases RELEASES = Releases.MYSQL.before("8.0").or(Releases.MARIADB);

  @Override
  public Releases releases() {
    return RELEASES;
  }

  @Override
  public String change() {
    return "Any change to a table whose expression compares columns of two character sets, the"
        + " wider not in its default collation";
  }

  @Override
  public String problem() {
    return "The server refuses the `CONVERT` that it has itself written into a comparison (error"
        + " 1267).";
  }

  @Override
  public String remedy() {
    return "The expression is defined again.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a CHAR(3) COLLATE utf8mb4_unicode_ci, b CHAR(3) CHARSET latin1, same INT AS (a = b));
    ALTER TABLE t ADD c INT;
    """;
  }

  @Override
  public String caseName() {
    return "comparison-across-character-sets-is-restated";
  }

  @Override
  public boolean redefines(Expression old, ExpressionOwner owner, PlannedAlter alter) {
    return old.columns().size() > 1
        && ImplicitConversions.clash(
            old.meaning(),
            reference -> alter.before().column(reference.name()).map(Column::collation),
            alter.flavor());
  }
}
