package dev.schemadiff.model.internal.rules;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.PartitionClause;
import dev.schemadiff.model.internal.syntax.TableElement.CheckDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Origin;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A table while a statement is being applied to it. CREATE TABLE and ALTER TABLE both fill a draft,
 * and then have {@code TableRules.finish} turn it into what the server would store.
 */
public final class TableDraft {
  /** An index that may still lack its name. */
  public static final class DraftIndex {
    public final Span at;
    public final Origin origin;
    public @Nullable String name;
    public IndexShape shape;

    /** Whether the server makes it for a foreign key. */
    public boolean implicit;

    /** Whether the table had it before this statement. */
    public boolean carried;

    public DraftIndex(
        Span at, @Nullable String name, IndexShape shape, boolean implicit, Origin origin) {
      this.at = at;
      this.name = name;
      this.shape = shape;
      this.implicit = implicit;
      this.origin = origin;
    }

    /** How an error names the index. */
    public String title() {
      return shape.kind() == IndexKind.PRIMARY
          ? "the primary key"
          : name == null ? "an index" : "index " + quote(name);
    }
  }

  /** The table so far. The rules move the indexes, new foreign keys and new checks into it. */
  public final Table.Builder table;

  public final List<DraftIndex> indexes = new ArrayList<>();

  /** The foreign keys that this statement adds; once the rules have run, with their names. */
  public final List<Located<ForeignKeyDefinition>> newForeignKeys = new ArrayList<>();

  public @Nullable Located<PartitionClause> newPartitioning;

  /**
   * Whether the statement does nothing but edit the list of partitions, which has checked the edit.
   */
  public boolean onlyEditsPartitions;

  public final Environment environment;

  /** The whole statement. */
  public final Span at;

  /** The checks that this statement adds. */
  public final List<Located<CheckDefinition>> newChecks = new ArrayList<>();

  /** The columns that this statement defines, as written, by name in lower case. */
  public final Map<String, Located<ColumnDefinition>> newColumns = new HashMap<>();

  /** The table before an ALTER TABLE, or null for a CREATE TABLE. */
  public final @Nullable Table before;

  public TableDraft(Table.Builder table, @Nullable Table before, Span at, Environment environment) {
    this.table = table;
    this.before = before;
    this.at = at;
    this.environment = environment;
  }

  /** The column as this statement writes it, if it does. */
  public Optional<ColumnDefinition> definitionOf(Column column) {
    return Optional.ofNullable(newColumns.get(fold(column.name()))).map(Located::value);
  }

  /** Where the statement defines the column, or else the statement. */
  public Span spanOf(Column column) {
    Located<ColumnDefinition> definition = newColumns.get(fold(column.name()));
    return definition == null ? at : definition.at();
  }

  /** The position of a column from 0, or -1 if there is none. */
  public int positionOf(String name) {
    for (int i = 0; i < table.columns.size(); i++) {
      if (table.columns.get(i).name().equalsIgnoreCase(name)) {
        return i;
      }
    }
    return -1;
  }

  /** A column that the table is known to have. */
  public Column column(String name) {
    return table.columns.get(positionOf(name));
  }

  /**
   * The column of that name, or an error that names {@code user}, the index or constraint that
   * needs it.
   */
  public Column column(String name, Span where, Supplier<String> user) {
    int position = positionOf(name);
    if (position < 0) {
      throw where
          .missing(
              user.get()
                  + " names column "
                  + quote(name)
                  + ", which table "
                  + quote(table.name)
                  + " does not have",
              name,
              table.columns.stream().map(Column::name).toList())
          .withCode(1072);
    }
    return table.columns.get(position);
  }

  public void change(Column column, Consumer<Column.Builder> change) {
    table.columns.set(positionOf(column.name()), column.with(change));
  }

  /** Whether the table is partitioned, or will be once the statement is done. */
  public boolean isPartitioned() {
    return newPartitioning != null || table.partitioning != null;
  }
}
