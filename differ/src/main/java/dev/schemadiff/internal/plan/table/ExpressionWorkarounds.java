package dev.schemadiff.internal.plan.table;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.internal.workaround.all.Workarounds;
import dev.schemadiff.internal.workaround.clause.ExpressionOwner;
import dev.schemadiff.internal.workaround.clause.PlannedAlter;
import dev.schemadiff.internal.workaround.clause.ReadsThroughGeneratedColumns;
import dev.schemadiff.internal.workaround.clause.RedefinesExpression;
import dev.schemadiff.model.internal.expr.Expression;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Asks the workarounds whether an expression of the old table must be defined again in one
 * statement.
 */
final class ExpressionWorkarounds {
  private final PlannedAlter alter;
  private final ExpressionOwner owner;

  ExpressionWorkarounds(PlannedAlter alter, ExpressionOwner owner) {
    this.alter = alter;
    this.owner = owner;
  }

  /** Those that need the expression defined again. None does if the server carries it along. */
  List<Workaround> redefining(Expression old) {
    List<Workaround> found = new ArrayList<>(directly(old));
    if (found.isEmpty()) {
      for (ReadsThroughGeneratedColumns workaround :
          Workarounds.of(alter.flavor(), ReadsThroughGeneratedColumns.class)) {
        if (behind(old, workaround).anyMatch(behind -> !directly(behind).isEmpty())) {
          found.add(workaround);
        }
      }
    }
    return found;
  }

  /** Whether the server takes the expression to read a renamed column by way of a generated one. */
  boolean readsRenamedColumnIndirectly(Expression old) {
    return Workarounds.of(alter.flavor(), ReadsThroughGeneratedColumns.class).stream()
        .flatMap(workaround -> behind(old, workaround))
        .flatMap(behind -> behind.columns().stream())
        .anyMatch(alter::renames);
  }

  private List<RedefinesExpression> directly(Expression old) {
    return Workarounds.of(alter.flavor(), RedefinesExpression.class).stream()
        .filter(workaround -> workaround.redefines(old, owner, alter))
        .toList();
  }

  /** The expressions of the generated columns that the server reads through, at any depth. */
  private Stream<Expression> behind(Expression old, ReadsThroughGeneratedColumns workaround) {
    return old.columns().stream()
        .map(name -> alter.before().column(name).orElseThrow())
        .filter(column -> column.generatedAs() != null && workaround.readsThrough(column, owner))
        .map(column -> requireNonNull(column.generatedAs()).expression())
        .flatMap(generated -> Stream.concat(Stream.of(generated), behind(generated, workaround)));
  }
}
