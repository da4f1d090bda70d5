package dev.schemadiff.internal.lint.advice;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.lint.change.RowStatement;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.PartitionToTable;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Follows tables and columns through the new migrations, across renames. It knows which of them the
 * migrations have added, and what the others are called in the old schema.
 */
final class Ancestry {
  /**
   * A table of the old schema, and what has become of it so far. Columns go by their present names,
   * in lower case.
   */
  static final class OldTable {
    final ObjectName oldName;
    final Table definition;
    private Table present;

    /** The old name of each column that is still there. */
    private Map<String, String> oldNames = new HashMap<>();

    /** The columns in which an UPDATE has left no NULL. */
    private Set<String> filled = new HashSet<>();

    /** The new columns that hold nothing but NULL. */
    private Set<String> empty = new HashSet<>();

    /** Whether a statement has changed rows, so that a live database no longer shows them. */
    boolean hasOtherRows;

    private OldTable(ObjectName oldName, Table definition) {
      this.oldName = oldName;
      this.definition = definition;
      present = definition;
      definition.columnNames().forEach(column -> oldNames.put(fold(column), column));
    }

    boolean isOldColumn(String name) {
      return oldNames.containsKey(fold(name));
    }

    boolean isFilled(String name) {
      return filled.contains(fold(name));
    }

    boolean hasOnlyNulls(String name) {
      return empty.contains(fold(name));
    }

    /**
     * From the old table to the present one. It goes by the old name, as a query on a live database
     * must.
     */
    TableDiff diff() {
      Map<String, String> renames = new HashMap<>();
      present.columnNames().stream()
          .filter(this::isOldColumn)
          .forEach(
              name -> {
                String old = requireNonNull(oldNames.get(fold(name)));
                if (!old.equals(name)) {
                  renames.put(fold(old), name);
                }
              });
      return TableDiff.of(oldName, definition, present, renames)
          .withDropped(
              definition.columnNames().stream()
                  .filter(name -> !oldNames.containsValue(name))
                  .toList());
    }

    private void follow(TableDiff diff) {
      Map<String, String> names = new HashMap<>();
      Set<String> stillFilled = new HashSet<>();
      Set<String> stillEmpty = new HashSet<>();
      diff.added().stream()
          .filter(
              column ->
                  column.defaultValue().equals(DefaultValue.NULL)
                      && column.generation() == null
                      && !column.autoIncrement())
          .forEach(column -> stillEmpty.add(fold(column.name())));
      for (TableDiff.Kept column : diff.kept()) {
        String old = oldNames.get(fold(column.old().name()));
        if (old != null) {
          names.put(fold(column.now().name()), old);
        }
        if (isFilled(column.old().name())) {
          stillFilled.add(fold(column.now().name()));
        }
        if (hasOnlyNulls(column.old().name())
            && column.now().nullable()
            && column.now().generation() == null) {
          stillEmpty.add(fold(column.now().name()));
        }
      }
      oldNames = names;
      filled = stillFilled;
      empty = stillEmpty;
      present = diff.after();
    }

    private void changeRows() {
      hasOtherRows = true;
      empty.clear();
    }

    private void follow(Update update, boolean reachesAllRows) {
      for (Update.Assigned column : update.columns()) {
        if (column.isLiteral()
            && (reachesAllRows || column.name().equals(update.onlyWhereNull()))) {
          filled.add(column.name());
        } else if (!column.isLiteral()) {
          filled.remove(column.name());
        }
      }
    }
  }

  /** By their present names. */
  private final Map<ObjectName, OldTable> oldTables = new HashMap<>();

  private final Schema old;

  Ancestry(Schema old) {
    this.old = old;
    old.all(Table.class)
        .forEach(table -> oldTables.put(table.name(), new OldTable(table.name(), table.object())));
  }

  /** Empty if the new migrations have created the table, which then has no rows and no users. */
  Optional<OldTable> of(ObjectName table) {
    return Optional.ofNullable(oldTables.get(table));
  }

  /** Whether the old schema has an object of this kind and name. */
  boolean existed(ObjectKind kind, ObjectName name) {
    return old.find(kind, name).isPresent();
  }

  boolean existed(String database) {
    return old.databases().containsKey(database);
  }

  /** Takes note of a statement that has run. */
  void follow(WrittenStatement statement) {
    TableDiff diff = statement.diff();
    if (diff != null) {
      of(diff.name()).ifPresent(table -> table.follow(diff));
      followPartitions(statement, diff);
    }
    RowStatement rows = statement.executed.rows();
    if (rows != null) {
      followRows(statement, rows);
    }
    statement.insertedInto().flatMap(this::of).ifPresent(OldTable::changeRows);
    for (Change.TableRenamed rename : statement.changes.changes(Change.TableRenamed.class)) {
      OldTable table = oldTables.remove(rename.oldName());
      if (table != null) {
        oldTables.put(rename.name(), table);
      }
    }
    statement.droppedTables().forEach(oldTables::remove);
    for (Change.DatabaseDropped dropped : statement.changes.changes(Change.DatabaseDropped.class)) {
      oldTables.keySet().removeIf(name -> Schema.databaseOf(name).equals(dropped.name()));
    }
  }

  private void followRows(WrittenStatement statement, RowStatement rows) {
    for (ObjectName name : rows.tables()) {
      OldTable table = oldTables.get(name);
      if (table != null) {
        table.changeRows();
        if (rows.verb() == RowStatement.Verb.UPDATE && rows.tables().size() == 1) {
          table.follow(Update.read(statement.tokens()), rows.reachesAllRows());
        }
      }
    }
  }

  /** A table that gets the rows of an old table's partition holds old data, even if it is new. */
  private void followPartitions(WrittenStatement statement, TableDiff diff) {
    OldTable source = oldTables.get(diff.name());
    if (source == null) {
      return;
    }
    source.hasOtherRows |=
        statement.changes.onPartitions().isPresent() || statement.changes.has(DropPartitions.class);
    Stream.concat(
            statement.changes.onPartitions().stream()
                .flatMap(operation -> Stream.ofNullable(operation.table())),
            statement.changes.clauses(PartitionToTable.class).stream().map(PartitionToTable::table))
        .map(statement::resolve)
        .forEach(
            name ->
                oldTables.computeIfAbsent(name, unused -> new OldTable(name, diff.after()))
                        .hasOtherRows =
                    true);
  }
}
