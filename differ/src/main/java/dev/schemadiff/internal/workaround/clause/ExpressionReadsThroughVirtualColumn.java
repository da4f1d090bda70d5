package dev.schemadiff.internal.workaround.clause;

import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;

/** Defines a column or functional index again when a virtual column that it reads must be. */
public final class ExpressionReadsThroughVirtualColumn implements ReadsThroughGeneratedColumns {
  private static final Releases RELEASES = Releases.MYSQL.from("8.0");

  @Override
  public Releases releases() {
    return RELEASES;
  }

  @Override
  public String change() {
    return "A column is renamed or replaced that a generated column or functional index reads by"
        + " way of a virtual column";
  }

  @Override
  public String problem() {
    return "MySQL takes an expression to depend on the columns behind a virtual column (error 3108"
        + " or 3837).";
  }

  @Override
  public String remedy() {
    return "The expression is defined again.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT, v INT AS (a + 1), w INT AS (v + 1));
    ALTER TABLE t CHANGE a b INT, MODIFY v INT AS (b + 1);
    """;
  }

  @Override
  public String caseName() {
    return "functional-index-reads-through-a-virtual-column";
  }

  @Override
  public boolean readsThrough(Column generated, ExpressionOwner owner) {
    return owner != ExpressionOwner.CHECK && generated.isVirtual();
  }
}
