package dev.schemadiff.internal.skip;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.PartitionDiff;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.schema.BoundOrder;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.PartitionScheme;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.Period;
import dev.schemadiff.model.internal.schema.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A table as the new schema has it, but with the old form of what would lose data.
 *
 * <p>The server may refuse that mixture: an index that is new may be too long for a column that
 * keeps its type. So what the new schema adds on top of a kept thing is tried piece by piece.
 */
final class KeptTable {
  private final Table old;
  private final Table wanted;
  private final List<Change> losses;
  private final TrialCatalog trial;
  private final KeptColumns columns;

  /** A harmless change that may need one that is skipped. */
  private record Piece(
      String description, Consumer<Table.Builder> remove, Consumer<Table.Builder> add) {}

  /** {@code old} has the new names of its columns. */
  KeptTable(Table old, Table wanted, List<Change> losses, TrialCatalog trial) {
    this.old = old;
    this.wanted = wanted;
    this.losses = losses;
    this.trial = trial;
    Set<String> names = new HashSet<>();
    lost(Change.OfColumn.class).forEach(change -> names.add(fold(change.column().name())));
    if (!lost(Change.VersioningChanged.class).isEmpty()) {
      old.columns().stream()
          .filter(column -> column.generation() instanceof Generation.RowStartOrEnd)
          .forEach(column -> names.add(fold(column.name())));
    }
    columns = new KeptColumns(old, wanted, names);
  }

  private <T extends Change> List<T> lost(Class<T> type) {
    return losses.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** It is empty if no change to the table can be parted from its losses. */
  Optional<Table> build(Consumer<String> skipped) {
    for (boolean wholeColumns : List.of(false, true)) {
      Table mixed = wanted.with(table -> restore(table, wholeColumns));
      if (mixed.equals(wanted)) {
        return Optional.empty();
      }
      Optional<Table> accepted =
          trial.accepts(mixed) ? Optional.of(mixed) : pieceByPiece(mixed, skipped);
      if (accepted.isPresent()) {
        if (wholeColumns) {
          reportRedefinitions(accepted.get(), skipped);
        }
        for (Partition waiting : waitingForNames()) {
          skipped.accept(
              "adds partition "
                  + quote(waiting.name())
                  + ", which needs the name of one that stays");
        }
        return Optional.of(columns.withDependents(accepted.get(), trial));
      }
    }
    return Optional.empty();
  }

  private void reportRedefinitions(Table kept, Consumer<String> skipped) {
    for (Column now : wanted.columns()) {
      Column column = kept.column(now.name()).orElse(now);
      if (!now.with(
              copy -> {
                copy.type = column.type();
                copy.collation = column.collation();
              })
          .equals(column)) {
        skipped.accept(
            "the other changes to column "
                + quote(now.name())
                + ", which need a change that is skipped");
      }
    }
  }

  private void restore(Table.Builder table, boolean wholeColumns) {
    if (!lost(Change.EngineChanged.class).isEmpty()) {
      table.engine = old.engine();
    }
    if (!lost(Change.VersioningChanged.class).isEmpty()) {
      restoreVersioning(table);
    }
    List<Partition> dropped = droppedPartitions();
    if (!dropped.isEmpty()) {
      table.partitioning = withPartitions(dropped);
    }
    columns.restore(table, wholeColumns);
  }

  private List<Partition> droppedPartitions() {
    return lost(Change.PartitionsDropped.class).stream()
        .flatMap(change -> change.oldPartitions().stream())
        .toList();
  }

  /**
   * The new partitions that were to take the name of one that stays, as in a ring of {@code mon} to
   * {@code sun}. The others can be added without them, if every old bound is still there.
   */
  private List<Partition> waitingForNames() {
    List<Partition> dropped = droppedPartitions();
    Partitioning before = old.partitioning();
    Partitioning after = wanted.partitioning();
    if (dropped.isEmpty() || before == null || after == null) {
      return List.of();
    }
    Set<String> taken = PartitionDiff.names(dropped);
    List<Partition> waiting = new ArrayList<>();
    Set<Set<List<Expression>>> bounds = new HashSet<>();
    dropped.forEach(partition -> bounds.add(partition.values()));
    for (Partition partition : after.partitions()) {
      if (Collections.disjoint(taken, PartitionDiff.names(List.of(partition)))) {
        bounds.add(partition.values());
      } else {
        waiting.add(partition);
      }
    }
    return before.partitions().stream().map(Partition::values).allMatch(bounds::contains)
        ? waiting
        : List.of();
  }

  private void restoreVersioning(Table.Builder table) {
    table.versioned = true;
    old.periods().values().stream().filter(Period::isSystemTime).forEach(table.periods::add);
    table.columns.replaceAll(
        column ->
            old.column(column.name()).filter(Column::unversioned).isPresent()
                ? column.with(copy -> copy.unversioned = true)
                : column);
    Partitioning before = old.partitioning();
    if (before != null && before.scheme().method() == PartitionScheme.Method.SYSTEM_TIME) {
      table.partitioning = before;
    }
  }

  /** The wanted partitions and these old ones, which for RANGE go where their bounds put them. */
  private @Nullable Partitioning withPartitions(List<Partition> dropped) {
    Partitioning after = wanted.partitioning();
    if (after == null) {
      return old.partitioning();
    }
    List<Partition> all = new ArrayList<>(after.partitions());
    all.removeAll(waitingForNames());
    BoundOrder order = new BoundOrder(wanted, after.scheme());
    for (Partition partition : dropped) {
      int at = all.size();
      while (partition.holds() == Partition.Holds.LESS_THAN
          && at > 0
          && order.compare(partition.bound(), all.get(at - 1).bound()).orElse(0) < 0) {
        at--;
      }
      all.add(at, partition);
    }
    return after.withPartitions(all);
  }

  private Optional<Table> pieceByPiece(Table mixed, Consumer<String> skipped) {
    List<Piece> pieces = pieces(mixed);
    Table table = mixed.with(copy -> pieces.forEach(piece -> piece.remove().accept(copy)));
    if (!trial.accepts(table)) {
      return Optional.empty();
    }
    for (Piece piece : pieces) {
      Table next = table.with(piece.add());
      if (trial.accepts(next)) {
        table = next;
      } else {
        skipped.accept(piece.description() + ", which needs a change that is skipped");
      }
    }
    return Optional.of(table);
  }

  /** In an order in which each can be added. */
  private List<Piece> pieces(Table mixed) {
    boolean keepsEngine = !mixed.engine().equals(wanted.engine());
    Predicate<List<String>> isAffected = read -> keepsEngine || columns.includesAny(read);
    List<Piece> pieces = new ArrayList<>();
    for (Index index : wanted.indexes().values()) {
      Index before = old.indexes().get(fold(index.name()));
      if (!Equivalence.same(before, index) && isAffected.test(KeptColumns.columnsOf(index))) {
        boolean canStay =
            before != null
                && KeptColumns.columnsOf(before).stream()
                    .allMatch(name -> mixed.column(name).isPresent());
        pieces.add(
            replacing(
                "index " + quote(index.name()),
                canStay ? before : null,
                index,
                table -> table.indexes));
      }
    }
    for (Check check : wanted.checks().values()) {
      Check before = old.checks().get(fold(check.name()));
      if (!check.equals(before) && isAffected.test(check.condition().columns())) {
        pieces.add(replacing("check " + quote(check.name()), before, check, table -> table.checks));
      }
    }
    for (ForeignKey foreignKey : wanted.foreignKeys().values()) {
      if (!old.foreignKeys().containsValue(foreignKey)
          && isAffected.test(foreignKey.reference().columns())) {
        pieces.add(
            replacing(
                "foreign key " + quote(foreignKey.name()),
                null,
                foreignKey,
                table -> table.foreignKeys));
      }
    }
    if (!Equivalence.same(mixed.partitioning(), old.partitioning())) {
      pieces.add(
          new Piece(
              "changes the partitions",
              table -> table.partitioning = old.partitioning(),
              table -> table.partitioning = mixed.partitioning()));
    }
    return pieces;
  }

  private static <T> Piece replacing(
      String what, @Nullable T before, T after, Function<Table.Builder, List<T>> list) {
    return new Piece(
        (before == null ? "adds " : "changes ") + what,
        table -> {
          list.apply(table).remove(after);
          Optional.ofNullable(before).ifPresent(list.apply(table)::add);
        },
        table -> {
          list.apply(table).remove(before);
          list.apply(table).add(after);
        });
  }
}
