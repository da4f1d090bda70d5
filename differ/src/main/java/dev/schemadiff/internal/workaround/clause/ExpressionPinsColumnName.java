package dev.schemadiff.internal.workaround.clause;

import static dev.schemadiff.model.internal.flavor.Capability.EXPRESSIONS_SURVIVE_REPLACED_COLUMNS;

import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.flavor.Releases;

/** Defines an expression again when a column that it reads is renamed, or is dropped and added. */
public final class ExpressionPinsColumnName implements RedefinesExpression {

  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "A column that an expression reads is renamed or replaced";
  }

  @Override
  public String problem() {
    return "MySQL renames or drops no column under an expression (error 3108, 3837 or 3959), and"
        + " MariaDB may fail to (1054).";
  }

  @Override
  public String remedy() {
    return "The expression is defined again.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT, v INT AS (a + 1), CHECK (a > 0));
    SELECT * FROM t x JOIN t y; -- MariaDB fails only once the table has been open twice at once
    ALTER TABLE t CHANGE a b INT;
    """;
  }

  @Override
  public String caseName() {
    return "renamed-column-under-a-check-after-a-self-join";
  }

  @Override
  public boolean redefines(Expression old, ExpressionOwner owner, PlannedAlter alter) {
    // In MariaDB, a column's own expressions go on to read a new column that takes the old one's
    // name.
    boolean passesToNamesake =
        owner == ExpressionOwner.COLUMN && alter.flavor().has(EXPRESSIONS_SURVIVE_REPLACED_COLUMNS);
    return old.columns().stream()
        .anyMatch(
            name ->
                alter.renames(name)
                    || (passesToNamesake ? alter.dropsForGood(name) : alter.drops(name)));
  }
}
