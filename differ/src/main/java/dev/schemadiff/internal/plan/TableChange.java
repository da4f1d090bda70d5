package dev.schemadiff.internal.plan;

import static dev.schemadiff.model.internal.flavor.Capability.TELLS_VIRTUAL_INDEXES_APART;
import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.compare.CheckRevalidation;
import dev.schemadiff.internal.compare.SystemTimeColumns;
import dev.schemadiff.internal.plan.table.EarlyStages;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.text.Maps;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table before and after. The old one has its columns' new names already.
 *
 * @param renamedColumns new names by old ones in lower case
 */
public record TableChange(
    ObjectName name,
    @Nullable Table before,
    @Nullable Table after,
    Map<String, String> renamedColumns) {
  public boolean isAltered() {
    return before != null && after != null && (!renamedColumns.isEmpty() || !before.equals(after));
  }

  public boolean isCreated() {
    return before == null;
  }

  public boolean changesPartitionedState() {
    return before != null
        && after != null
        && (before.partitioning() == null) != (after.partitioning() == null);
  }

  /** Whether one of these columns is added, dropped, renamed or redefined. */
  public boolean touches(List<String> columns) {
    if (before == null || after == null) {
      return true;
    }
    return replacesRowTime(columns)
        || columns.stream()
            .anyMatch(
                column ->
                    renamedColumns.containsValue(column)
                        || !before.column(column).equals(after.column(column)));
  }

  private boolean replacesRowTime(List<String> columns) {
    return before != null
        && after != null
        && columns.stream()
            .anyMatch(name -> before.column(name).filter(SystemTimeColumns::includes).isPresent())
        && SystemTimeColumns.interruptVersioning(before, after);
  }

  /**
   * Whether the server may refuse this change while a foreign key has these columns. It allows some
   * changes only in place, and never says beforehand whether an ALTER will be done so. {@code
   * addsKeys}: whether the table gets a foreign key, if only the same one again.
   */
  public boolean disturbs(
      List<String> columns, Reference reference, Flavor flavor, boolean addsKeys) {
    if (before == null || after == null) {
      return false;
    }
    if (replacesRowTime(columns)) {
      return true;
    }
    if (columns.stream().anyMatch(renamedColumns::containsValue)
        && (renameNeedsCopy(before)
            || awaitsDisplacement(before, columns)
            || mistakesVirtualIndex(before, flavor)
            || CheckRevalidation.happensIn(before, flavor))) {
      return true;
    }
    for (String name : columns) {
      Optional<Column> old = before.column(name);
      Optional<Column> fresh = after.column(name);
      // MariaDB cannot pass a key on a virtual column from one index to another.
      if (old.filter(Column::isVirtual).isPresent()
          && (changesIndexes() || before.blockSize() != after.blockSize())) {
        return true;
      }
      if (old.isEmpty() || fresh.isEmpty() || old.equals(fresh)) {
        continue;
      }
      Column from = old.get();
      Column to = fresh.get();
      if (!from.hasTypeOf(to)
          || from.autoIncrement() != to.autoIncrement()
          || !Objects.equals(from.generation(), to.generation())) {
        return true;
      }
      if (from.nullable() != to.nullable()
          && (reference.cascades()
              || (!to.nullable()
                  && (addsKeys || mayCopy() || CheckRevalidation.happensIn(after, flavor))))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Restating an expression for the sake of a rename copies the table, and so does any change to a
   * table with a long unique key or one WITHOUT OVERLAPS. A FULLTEXT index on the column makes
   * MySQL rebuild the key's own.
   */
  private boolean renameNeedsCopy(Table table) {
    if (table.indexes().values().stream()
        .map(Index::shape)
        .anyMatch(
            shape ->
                shape.using() == IndexShape.Using.HASH
                    || shape.parts().stream().anyMatch(KeyPart::period)
                    || (shape.kind() == IndexKind.FULLTEXT
                        && !Collections.disjoint(shape.columns(), renamedColumns.values())))) {
      return true;
    }
    if (table.periods().values().stream()
        .anyMatch(
            period ->
                renamedColumns.containsValue(period.start())
                    || renamedColumns.containsValue(period.end()))) {
      return true;
    }
    if (table.columns().stream()
        .anyMatch(
            column -> column.generation() != null && renamedColumns.containsValue(column.name()))) {
      return true;
    }
    return Stream.of(
            table.columns().stream().flatMap(column -> column.expressions().stream()),
            table.checks().values().stream().map(Check::condition),
            table.indexes().values().stream()
                .flatMap(index -> index.shape().parts().stream())
                .flatMap(part -> Stream.ofNullable(part.expression())))
        .flatMap(expressions -> expressions)
        .flatMap(expression -> expression.columns().stream())
        .anyMatch(renamedColumns::containsValue);
  }

  /** At a rename in place, MySQL 5.7 may move a foreign key to a unique key on a virtual column. */
  private static boolean mistakesVirtualIndex(Table table, Flavor flavor) {
    return !flavor.has(TELLS_VIRTUAL_INDEXES_APART)
        && table.indexes().values().stream()
            .map(Index::shape)
            .filter(shape -> shape.kind().isUnique())
            .flatMap(shape -> shape.columns().stream())
            .anyMatch(name -> table.column(name).filter(Column::isVirtual).isPresent());
  }

  /**
   * MySQL 5.7 takes an earlier index on a virtual column for one on the stored column of the same
   * number. A copy of a child then fails (1025), and may lose the child.
   */
  public boolean hidesIndexOn(String referenced, Flavor flavor) {
    return !flavor.has(TELLS_VIRTUAL_INDEXES_APART)
        && Stream.concat(Stream.ofNullable(before), Stream.ofNullable(after))
            .anyMatch(table -> hidesIndexOn(referenced, table));
  }

  private static boolean hidesIndexOn(String referenced, Table table) {
    int number =
        table.columns().stream()
            .filter(column -> !column.isVirtual())
            .map(Column::name)
            .toList()
            .indexOf(referenced);
    if (number < 0
        || table.columns().get(number).hasTypeOf(table.column(referenced).orElseThrow())) {
      return false;
    }
    Column namesake = table.columns().get(number);
    return namesake.isVirtual()
        && table.indexes().values().stream()
            .map(Index::shape)
            .sorted(Comparator.comparing(IndexShape::kind))
            .map(shape -> shape.columns().get(0))
            .takeWhile(first -> !first.equals(referenced))
            .anyMatch(namesake.name()::equals);
  }

  /**
   * The next ALTER drops or replaces the index that a key has brought, which it cannot while
   * renaming a column of it.
   */
  private static boolean awaitsDisplacement(Table table, List<String> columns) {
    List<KeyPart> parts = columns.stream().map(KeyPart::of).toList();
    List<Index> serving =
        table.indexes().values().stream()
            .filter(index -> table.asBuilt(index).startsWith(parts, true))
            .toList();
    return serving.size() > 1 && serving.stream().anyMatch(Index::isImplicit);
  }

  /**
   * Whether a new column takes a renamed one's old name. In one statement, the server would give it
   * the other's indexes.
   */
  public boolean reusesRenamedName() {
    return after != null
        && renamedColumns.keySet().stream()
            .anyMatch(
                old ->
                    after
                        .column(old)
                        .filter(column -> !renamedColumns.containsValue(column.name()))
                        .isPresent());
  }

  /** Whether one of these columns stays a string of its kind, and so may be retyped in place. */
  public boolean resizes(List<String> columns) {
    return before != null
        && after != null
        && columns.stream()
            .anyMatch(
                name ->
                    before
                        .column(name)
                        .flatMap(
                            old ->
                                after
                                    .column(name)
                                    .filter(
                                        now ->
                                            !now.hasTypeOf(old)
                                                && now.type().kind() == old.type().kind()
                                                && now.type().kind().isSizedString()))
                        .isPresent());
  }

  public boolean referencesItself() {
    return before != null
        && before.foreignKeys().values().stream()
            .anyMatch(key -> key.reference().parent().in(name.database()).equals(name));
  }

  public boolean changesIndexes() {
    return before != null && after != null && !before.indexes().equals(after.indexes());
  }

  /** False only where every server does all of the change in place. */
  public boolean mayCopy() {
    if (before == null || after == null) {
      return false;
    }
    boolean sameFrame =
        before.engine().equals(after.engine())
            && before.versioned() == after.versioned()
            && before.periods().isEmpty()
            && after.periods().isEmpty()
            && Objects.equals(before.partitioning(), after.partitioning())
            && before.primaryKey().equals(after.primaryKey())
            && before.checks().values().containsAll(after.checks().values())
            && before.foreignKeys().values().containsAll(after.foreignKeys().values())
            && before.collation().equals(after.collation())
            && before.options().equals(after.options())
            && before.engineOptions().equals(after.engineOptions());
    boolean plainIndexes =
        Stream.of(before, after)
            .flatMap(table -> table.indexes().values().stream())
            .map(Index::shape)
            .allMatch(
                shape ->
                    shape.kind().isOrdered()
                        && shape.using() == null
                        && shape.parts().stream().allMatch(part -> part.expression() == null));
    boolean plainColumns =
        Stream.of(before, after)
            .flatMap(table -> table.columns().stream())
            .allMatch(column -> column.generation() == null && column.expressions().isEmpty());
    Map<String, Column> old = Maps.byFoldedName(before.columns(), Column::name);
    // Without a primary key, InnoDB clusters by the first unique key that is NOT NULL.
    boolean mayRecluster =
        after.primaryKey().isEmpty()
            && Stream.of(before, after)
                .flatMap(table -> table.indexes().values().stream())
                .anyMatch(index -> index.shape().kind().isUnique());
    return mayRecluster
        || !sameFrame
        || !plainIndexes
        || !plainColumns
        || after.columns().stream()
            .anyMatch(
                column -> {
                  Column earlier = old.get(fold(column.name()));
                  return earlier == null
                      ? column.autoIncrement()
                      : !earlier.hasTypeOf(column)
                          || earlier.autoIncrement() != column.autoIncrement()
                          || !earlier.options().equals(column.options())
                          || (earlier.nullable()
                              && !column.nullable()
                              && column.type().kind() == TypeKind.TIMESTAMP);
                });
  }

  /**
   * An index serves a reference with the help of the primary key that InnoDB appends to it, but not
   * in the statement that adds it (1553).
   */
  public boolean leavesOnlyNewShortIndex(List<String> referenced) {
    if (before == null || after == null || referenced.size() == 1) {
      return false;
    }
    List<List<String>> old =
        before.indexes().values().stream().map(index -> before.asBuilt(index).columns()).toList();
    return changesIndexes()
        && after.indexes().values().stream()
            .map(index -> after.asBuilt(index).columns())
            .noneMatch(
                columns ->
                    Collections.indexOfSubList(columns, referenced) == 0
                        || (old.contains(columns) && columns.indexOf(referenced.get(0)) == 0));
  }

  /** Whether the index for a key on these columns must go ahead of the table's main statement. */
  public boolean interruptsIndexOn(List<String> columns, Flavor flavor) {
    if (before == null || after == null || !isAltered()) {
      return false;
    }
    List<KeyPart> parts = columns.stream().map(KeyPart::of).toList();
    List<String> leading =
        before.indexes().values().stream()
            .filter(index -> before.asBuilt(index).startsWith(parts.subList(0, 1), true))
            .map(index -> fold(index.name()))
            .toList();
    return EarlyStages.between(before, after, flavor).stream()
        .anyMatch(
            stage ->
                !stage.indexes().keySet().containsAll(leading)
                    && stage.indexes().values().stream()
                        .noneMatch(index -> stage.asBuilt(index).startsWith(parts, true)));
  }

  /** Whether it renames one of these columns, but not the first. */
  public boolean renamesOnlyLater(List<String> columns) {
    return !renamedColumns.containsValue(columns.get(0))
        && columns.stream().anyMatch(renamedColumns::containsValue);
  }

  /** Whether the change discards data, as far as ordering needs to know. */
  public boolean dropsColumns() {
    return before != null
        && after != null
        && !Maps.byFoldedName(after.columns(), Column::name)
            .keySet()
            .containsAll(before.columnNames().stream().map(Names::fold).toList());
  }
}
