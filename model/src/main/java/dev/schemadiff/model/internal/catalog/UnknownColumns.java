package dev.schemadiff.model.internal.catalog;

import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Origin;
import dev.schemadiff.model.internal.text.Refusal;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The columns of CREATE TABLE … SELECT whose types cannot be derived. A migration often makes such
 * a table for its own use, and drops it again:
 *
 * <pre>CREATE TABLE pairs AS SELECT LEAST(a, b) AS low FROM t; ... DROP TABLE pairs;</pre>
 *
 * So it is an error only if the column is still there, as it was, when the source ends.
 */
final class UnknownColumns {

  /**
   * The error for each stand-in, by the identity of its origin. A column keeps its origin until it
   * is defined anew.
   */
  private final IdentityHashMap<Origin, Refusal> reasons = new IdentityHashMap<>();

  /** A column to stand in for one that is unknown. */
  Column standIn(String name, Table.Builder table, Refusal reason) {
    Column.Builder column = new Column.Builder(name, DataType.of(TypeKind.VARCHAR).withLength(64));
    column.collation = table.collation;
    column.defaultValue = DefaultValue.NULL;
    column.origin = new Origin(table.origin.location(), null);
    reasons.put(column.origin, reason);
    return column.build();
  }

  boolean has(Column column) {
    return reasons.containsKey(column.origin());
  }

  /** The error for the first stand-in that is still in a table which is compared. */
  Optional<Refusal> remainingIn(ObjectStore store, Predicate<ObjectName> isLeftOut) {
    if (reasons.isEmpty()) {
      return Optional.empty();
    }
    return store.snapshot().all(Table.class).stream()
        .filter(table -> !isLeftOut.test(table.name()))
        .flatMap(table -> table.object().columns().stream())
        .map(column -> reasons.get(column.origin()))
        .filter(Objects::nonNull)
        .findFirst();
  }
}
