package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import java.util.stream.Stream;

/**
 * Tells whether any server may copy a table to make a change. A server allows some changes to a
 * foreign key's columns only in place, and a plan must decide about the foreign key before its
 * statement is known. So this errs on the side of a copy, unlike the costs that a script states.
 */
final class PossibleCopy {
  private PossibleCopy() {}

  static boolean isNeededFor(TableDiff diff) {
    return diff.changes().stream().anyMatch(PossibleCopy::mayCopy)
        || Stream.of(diff.before(), diff.after()).anyMatch(PossibleCopy::mayBeCopiedForAnyChange)
        || mayGetAnotherClusteredIndex(diff);
  }

  private static boolean mayCopy(Change.InTable change) {
    if (change instanceof Change.ColumnAdded added) {
      return added.column().autoIncrement();
    }
    if (change instanceof Change.ColumnRedefined redefined) {
      return mayCopy(redefined.before(), redefined.after());
    }
    if (change instanceof Change.OfIndex index) {
      return Stream.of(index.before(), index.after())
          .anyMatch(side -> side != null && side.shape().kind() == IndexKind.PRIMARY);
    }
    if (change instanceof Change.OfPart<?> constraint) {
      // The rows are checked against a new constraint as they are copied.
      return constraint.after() != null;
    }
    return change instanceof Change.ColumnRetyped
        || change instanceof Change.OfOption
        || change instanceof Change.OfPartitioning;
  }

  private static boolean mayCopy(Column old, Column now) {
    boolean timestampBecomesNotNull =
        now.type().kind() == TypeKind.TIMESTAMP && old.nullable() && !now.nullable();
    return timestampBecomesNotNull
        || old.autoIncrement() != now.autoIncrement()
        || !old.options().equals(now.options());
  }

  private static boolean mayBeCopiedForAnyChange(Table table) {
    boolean plainIndexes =
        table.indexes().values().stream().map(Index::shape).allMatch(PossibleCopy::isPlain);
    boolean plainColumns =
        table.columns().stream()
            .allMatch(column -> column.generation() == null && column.expressions().isEmpty());
    return !plainIndexes || !plainColumns || !table.periods().isEmpty();
  }

  private static boolean isPlain(IndexShape index) {
    return index.kind().isOrdered()
        && index.using() == null
        && index.parts().stream().allMatch(part -> part.expression() == null);
  }

  /** Without a primary key, InnoDB orders the rows by the first unique index that is NOT NULL. */
  private static boolean mayGetAnotherClusteredIndex(TableDiff diff) {
    return diff.after().primaryKey().isEmpty()
        && Stream.of(diff.before(), diff.after())
            .flatMap(table -> table.indexes().values().stream())
            .anyMatch(index -> index.shape().kind().isUnique());
  }
}
