package dev.schemadiff.internal.compare;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.EngineOption;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Finds the changes of a {@link TableDiff}. This is the one place that compares two tables. */
final class TableComparison {
  private final TableDiff diff;
  private final ObjectName table;

  /** The old table, with its columns' new names. */
  private final Table before;

  private final Table after;
  private final List<Change.InTable> changes = new ArrayList<>();

  private TableComparison(TableDiff diff) {
    this.diff = diff;
    table = diff.name();
    before = diff.renamed();
    after = diff.after();
  }

  static List<Change.InTable> changes(TableDiff diff) {
    TableComparison comparison = new TableComparison(diff);
    comparison.columns();
    comparison.indexes();
    comparison.constraints();
    comparison.options();
    comparison.partitions();
    return List.copyOf(comparison.changes);
  }

  private void columns() {
    // The old columns with the new names in their expressions, by their old names.
    Map<String, Column> renamed = new HashMap<>();
    for (int i = 0; i < before.columns().size(); i++) {
      renamed.put(diff.before().columns().get(i).name(), before.columns().get(i));
    }
    Set<TableDiff.Kept> moved = moved();
    for (Column now : after.columns()) {
      Column old = diff.source(now.name()).orElse(null);
      if (old == null) {
        changes.add(new Change.ColumnAdded(table, now));
        continue;
      }
      TableDiff.Kept kept = new TableDiff.Kept(old, now);
      if (kept.isRenamed()) {
        changes.add(new Change.ColumnRenamed(table, old, now));
      }
      if (kept.isRetyped()) {
        changes.add(new Change.ColumnRetyped(table, old, now));
      }
      if (differsBesidesType(requireNonNull(renamed.get(old.name())), now)) {
        changes.add(new Change.ColumnRedefined(table, old, now));
      }
      if (!moved.isEmpty() && moved.contains(kept)) {
        changes.add(new Change.ColumnMoved(table, old, now));
      }
    }
    diff.dropped().forEach(old -> changes.add(new Change.ColumnDropped(table, old)));
  }

  private static boolean differsBesidesType(Column old, Column now) {
    return !old.equals(now)
        && !old.with(
                column -> {
                  column.type = now.type();
                  column.collation = now.collation();
                })
            .equals(now);
  }

  /**
   * The fewest columns whose moves give the new order. Where there is a choice, a statement moves a
   * column that it changes anyway, and never ROW START or ROW END.
   */
  private Set<TableDiff.Kept> moved() {
    Map<String, TableDiff.Kept> byOldName = new LinkedHashMap<>();
    diff.kept().forEach(kept -> byOldName.put(kept.old().name(), kept));
    Function<String, TableDiff.Kept> find = name -> requireNonNull(byOldName.get(name));
    List<String> from =
        diff.before().columnNames().stream().filter(byOldName::containsKey).toList();
    List<String> to = List.copyOf(byOldName.keySet());
    Set<String> moved =
        diff.extent() == TableDiff.Extent.STATEMENT
            ? FewestMoves.moved(
                from,
                to,
                name -> SystemTimeColumns.includes(find.apply(name).old()),
                name -> !find.apply(name).old().equals(find.apply(name).now()))
            : FewestMoves.moved(from, to);
    return moved.stream().map(find).collect(Collectors.toSet());
  }

  private void indexes() {
    if (Equivalence.sameIndexes(before, after)) {
      return;
    }
    Map<String, Index> sources =
        IndexPairs.match(
            before.indexes().values(),
            after.indexes().values(),
            (old, now) -> old.shape().withHidden(false).equals(now.shape().withHidden(false)),
            true);
    Map<String, Index> unmatched = new LinkedHashMap<>(before.indexes());
    sources.values().forEach(old -> unmatched.remove(fold(old.name())));
    for (Index now : after.indexes().values()) {
      Index same = sources.get(now.name());
      Index old = same != null ? same : unmatched.remove(fold(now.name()));
      if (old == null) {
        changes.add(new Change.IndexAdded(table, now));
      } else if (same != null && !old.name().equals(now.name())) {
        changes.add(new Change.IndexRenamed(table, old, now));
      } else if (!Equivalence.same(old, now)) {
        changes.add(new Change.IndexRedefined(table, old, now));
      }
    }
    unmatched.values().forEach(old -> changes.add(new Change.IndexDropped(table, old)));
  }

  private void constraints() {
    byName(
        before.foreignKeys(),
        after.foreignKeys(),
        now -> new Change.ForeignKeyAdded(table, now),
        (old, now) -> new Change.ForeignKeyRedefined(table, old, now),
        old -> new Change.ForeignKeyDropped(table, old));
    byName(
        before.checks(),
        after.checks(),
        now -> new Change.CheckAdded(table, now),
        (old, now) -> new Change.CheckRedefined(table, old, now),
        old -> new Change.CheckDropped(table, old));
    byName(
        before.periods(),
        after.periods(),
        now -> new Change.PeriodAdded(table, now),
        (old, now) -> new Change.PeriodRedefined(table, old, now),
        old -> new Change.PeriodDropped(table, old));
  }

  private <T> void byName(
      Map<String, T> oldParts,
      Map<String, T> newParts,
      Function<T, Change.InTable> added,
      BiFunction<T, T, Change.InTable> redefined,
      Function<T, Change.InTable> dropped) {
    newParts.forEach(
        (name, now) -> {
          T old = oldParts.get(name);
          if (old == null) {
            changes.add(added.apply(now));
          } else if (!old.equals(now)) {
            changes.add(redefined.apply(old, now));
          }
        });
    oldParts.forEach(
        (name, old) -> {
          if (!newParts.containsKey(name)) {
            changes.add(dropped.apply(old));
          }
        });
  }

  private void options() {
    if (!before.engine().equals(after.engine())) {
      changes.add(new Change.EngineChanged(table, before.engine(), after.engine()));
    }
    if (!before.collation().equals(after.collation())) {
      changes.add(new Change.CollationChanged(table, before.collation(), after.collation()));
    }
    for (TableOption option : TableOption.values()) {
      String old = before.options().get(option);
      String now = after.options().get(option);
      if (!Objects.equals(old, now)) {
        changes.add(new Change.OptionChanged(table, option, old, now));
      }
    }
    Set<String> engineOptions = new LinkedHashSet<>(before.engineOptions().keySet());
    engineOptions.addAll(after.engineOptions().keySet());
    for (String option : engineOptions) {
      EngineOption old = before.engineOptions().get(option);
      EngineOption now = after.engineOptions().get(option);
      if (!Objects.equals(old, now)) {
        changes.add(new Change.EngineOptionChanged(table, option, old, now));
      }
    }
    if (before.versioned() != after.versioned()) {
      changes.add(new Change.VersioningChanged(table, after.versioned()));
    }
  }

  private void partitions() {
    if (Equivalence.same(before.partitioning(), after.partitioning())) {
      return;
    }
    if (diff.extent() == TableDiff.Extent.STATEMENT) {
      // PARTITION BY drops no rows. Effect has the changes of a statement on single partitions.
      changes.add(new Change.Repartitioned(table, before.partitioning(), after.partitioning()));
    } else {
      boolean rotate = diff.extent() == TableDiff.Extent.SCHEMAS_WITH_ROTATION;
      changes.addAll(PartitionDiff.of(before, after, rotate).changes(table));
    }
  }
}
