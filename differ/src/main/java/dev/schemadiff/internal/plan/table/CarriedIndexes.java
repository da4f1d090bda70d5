package dev.schemadiff.internal.plan.table;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.compare.SystemTimeColumns;
import dev.schemadiff.internal.workaround.clause.PlannedAlter;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Period;
import dev.schemadiff.model.internal.schema.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What the other clauses of an ALTER TABLE make of the indexes that it does not name. The server
 * renames their columns, and adjusts them to a new type, engine or versioning. So an index may need
 * no clause though the diff has a change for it.
 */
final class CarriedIndexes {
  private final PlannedAlter alter;
  private final Table before;
  private final Table after;

  /** The old indexes whose columns all stay, each with the shape that it is left with. */
  private final Map<String, IndexShape> shapes = new HashMap<>();

  CarriedIndexes(PlannedAlter alter) {
    this.alter = alter;
    before = alter.before();
    after = alter.after();
    for (Index old : before.indexes().values()) {
      if (old.shape().parts().stream().allMatch(this::stays)) {
        shapes.put(old.name(), carried(old));
      }
    }
  }

  /**
   * Whether an old index would have the definition of a new one, but for its name and visibility.
   */
  boolean becomes(Index old, Index goal) {
    IndexShape shape = shapes.get(old.name());
    return shape != null && shape.equals(withoutImplicitRowEnd(goal.shape()).withHidden(false));
  }

  /** Whether the server drops an old index by itself, as none of its columns is left. */
  boolean isDroppedWithItsColumns(Index old) {
    return old.shape().parts().stream()
        .allMatch(
            part -> part.period() || (part.column() != null && alter.dropsForGood(part.column())));
  }

  private boolean stays(KeyPart part) {
    String name = part.column();
    if (name == null) {
      return true;
    }
    if (part.period()) {
      return PeriodClauses.stays(name, alter.diff());
    }
    // An index simply goes on without a ROW START or ROW END column that is dropped.
    return !alter.drops(name)
        || (SystemTimeColumns.includes(part, before) && alter.dropsForGood(name));
  }

  private IndexShape carried(Index old) {
    IndexShape shape = old.shape().withHidden(false);
    if (!before.engine().equals(after.engine())) {
      shape = shape.withParts(shape.kind(), old.partsWithIgnoredDesc());
    }
    if (!after.hasRowStartAndEnd()) {
      shape = SystemTimeColumns.removeFrom(shape, before);
    }
    shape = shape.renameColumns(alter::newName);
    return shape.withParts(
        shape.kind(), shape.parts().stream().map(this::withoutNeedlessPrefix).toList());
  }

  /** The server drops a prefix that is no shorter than the column's new type. */
  private KeyPart withoutNeedlessPrefix(KeyPart part) {
    if (part.prefix() == 0) {
      return part;
    }
    String column = requireNonNull(part.column());
    DataType type = after.column(column).orElseThrow().type();
    boolean isShorter =
        type.kind().isLargeObject()
            || (type.kind().isSizedString() && part.prefix() < type.length());
    return isShorter ? part : part.withColumn(column, 0);
  }

  /**
   * As a table gets a ROW END column, the server appends that to each unique index, before any
   * period.
   */
  private IndexShape withoutImplicitRowEnd(IndexShape goal) {
    if (before.hasRowStartAndEnd() || !after.hasRowStartAndEnd() || !goal.kind().isUnique()) {
      return goal;
    }
    List<KeyPart> parts = new ArrayList<>(goal.parts());
    if (parts.stream().filter(part -> SystemTimeColumns.includes(part, after)).count() != 1) {
      return goal;
    }
    int last = parts.size() - (parts.get(parts.size() - 1).period() ? 2 : 1);
    String rowEnd = requireNonNull(after.periods().get(fold(Period.SYSTEM_TIME))).end();
    if (parts.get(last).equals(KeyPart.of(rowEnd))) {
      parts.remove(last);
    }
    return goal.withParts(goal.kind(), List.copyOf(parts));
  }
}
