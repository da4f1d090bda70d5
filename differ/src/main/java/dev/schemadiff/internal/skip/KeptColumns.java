package dev.schemadiff.internal.skip;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Table;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The columns of a table whose data a plan would discard, and what belongs to them. */
final class KeptColumns {
  private final Table old;
  private final Table wanted;

  /** In the old order. */
  private final List<Column> columns;

  /** {@code names} are in lower case. */
  KeptColumns(Table old, Table wanted, Set<String> names) {
    this.old = old;
    this.wanted = wanted;
    columns = old.columns().stream().filter(column -> names.contains(fold(column.name()))).toList();
  }

  /** Whether one of these is kept. */
  boolean includesAny(List<String> names) {
    return columns.stream()
        .anyMatch(column -> names.stream().anyMatch(column.name()::equalsIgnoreCase));
  }

  /**
   * Puts the columns back.
   *
   * @param whole whether one that would be converted keeps all its definition, and not just its
   *     type
   */
  void restore(Table.Builder table, boolean whole) {
    for (Column column : columns) {
      Column now = wanted.column(column.name()).orElse(null);
      if (now == null) {
        insert(table, column);
      } else {
        boolean typeIsEnough =
            !now.hasTypeOf(column) && now.generation() == null && column.generation() == null;
        table.columns.set(
            position(table, column.name()),
            typeIsEnough && !whole ? withTypeOf(column, now) : column);
      }
    }
    columns.stream()
        .filter(Column::autoIncrement)
        .forEach(column -> settleAutoIncrement(table, column));
  }

  private static Column withTypeOf(Column old, Column now) {
    return now.with(
        copy -> {
          copy.type = old.type();
          copy.collation = old.collation();
        });
  }

  /** A column stays behind the one that it followed. */
  private void insert(Table.Builder table, Column column) {
    int after = -1;
    for (int i = old.columns().indexOf(column) - 1; i >= 0 && after < 0; i--) {
      after = position(table, old.columns().get(i).name());
    }
    table.columns.add(after + 1, column);
  }

  private static int position(Table.Builder table, String name) {
    return IntStream.range(0, table.columns.size())
        .filter(i -> table.columns.get(i).name().equalsIgnoreCase(name))
        .findFirst()
        .orElse(-1);
  }

  /**
   * A table has one AUTO_INCREMENT column at most, and an index must start with it (error 1075).
   */
  private void settleAutoIncrement(Table.Builder table, Column column) {
    int at = position(table, column.name());
    Predicate<Index> serves =
        index -> index.shape().startsWith(List.of(KeyPart.of(column.name())), true);
    if (table.columns.stream().filter(Column::autoIncrement).count() > 1) {
      table.columns.set(at, table.columns.get(at).with(copy -> copy.autoIncrement = false));
    } else if (table.columns.get(at).autoIncrement() && table.indexes.stream().noneMatch(serves)) {
      Table present = table.build();
      table.indexes.add(
          old.indexes().values().stream()
              .filter(serves)
              .filter(
                  index -> isMissing(index, present) && hasAll(present, index.shape().columns()))
              .findFirst()
              .orElseGet(() -> indexFor(column, present)));
    }
  }

  private static Index indexFor(Column column, Table table) {
    String name = column.name();
    for (int i = 2; table.indexes().containsKey(fold(name)); i++) {
      name = column.name() + "_" + i;
    }
    IndexKind kind = table.partitioning() == null ? IndexKind.UNIQUE : IndexKind.PLAIN;
    return new Index(
        name,
        IndexShape.on(kind, List.of(column.name())),
        Index.Remembered.NOTHING,
        column.origin());
  }

  /**
   * Gives back what goes only because a column goes: its generated columns, indexes, checks and
   * foreign keys. Each stays if the table can have it, and it does not get in the way of rows that
   * leave the column to its default.
   */
  Table withDependents(Table start, TrialCatalog trial) {
    Set<String> gone = new HashSet<>();
    columns.stream()
        .filter(column -> wanted.column(column.name()).isEmpty())
        .forEach(column -> gone.add(fold(column.name())));
    Predicate<String> isGone = name -> gone.contains(fold(name));
    Table table = start;
    for (Column column : old.columns()) {
      Generation.GeneratedAs generated = column.generatedAs();
      if (generated != null
          && table.column(column.name()).isEmpty()
          && generated.expression().columns().stream().anyMatch(isGone)) {
        table = trial.tried(table, copy -> insert(copy, column));
        gone.add(fold(column.name()));
      }
    }
    for (Index index : old.indexes().values()) {
      List<String> read = columnsOf(index);
      if (isMissing(index, table)
          && read.stream().anyMatch(isGone)
          && !refusesDefaults(index, table, isGone)) {
        table = trial.tried(table, copy -> copy.indexes.add(index));
      }
    }
    return withConstraints(table, isGone, trial);
  }

  /**
   * A check that ties a column to one that is still written would refuse rows as the two drift
   * apart.
   */
  private Table withConstraints(Table start, Predicate<String> isGone, TrialCatalog trial) {
    Table table = start;
    for (Check check : old.checks().values()) {
      List<String> read = check.condition().columns();
      if (!table.checks().containsKey(fold(check.name()))
          && !read.isEmpty()
          && read.stream().allMatch(isGone)) {
        table = trial.tried(table, copy -> copy.checks.add(check));
      }
    }
    for (ForeignKey foreignKey : old.foreignKeys().values()) {
      if (!table.foreignKeys().containsKey(fold(foreignKey.name()))
          && foreignKey.reference().columns().stream().anyMatch(isGone)) {
        table = trial.tried(table, copy -> copy.foreignKeys.add(foreignKey));
      }
    }
    return table;
  }

  static List<String> columnsOf(Index index) {
    return index.shape().parts().stream().flatMap(part -> part.columns().stream()).toList();
  }

  private static boolean isMissing(Index index, Table table) {
    return !table.indexes().containsKey(fold(index.name()));
  }

  private static boolean hasAll(Table table, List<String> names) {
    return names.stream().allMatch(name -> table.column(name).isPresent());
  }

  /**
   * With {@code code CHAR(3) DEFAULT '' UNIQUE}, the second row that leaves {@code code} out is a
   * duplicate.
   */
  private static boolean refusesDefaults(Index index, Table table, Predicate<String> isGone) {
    return index.shape().kind().isUnique()
        && columnsOf(index).stream()
            .filter(isGone)
            .flatMap(name -> table.column(name).stream())
            .allMatch(
                column ->
                    column.defaultValue() instanceof DefaultValue.Constant
                        || column.defaultValue() instanceof DefaultValue.Now);
  }
}
