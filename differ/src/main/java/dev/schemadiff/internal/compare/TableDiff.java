package dev.schemadiff.internal.compare;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.Statement.FillColumn;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A table before and after, and the changes between the two. The two may be a table in the old and
 * the new schema, or the same table on either side of one ALTER TABLE.
 *
 * <p>Making one costs nothing: each answer is worked out when it is first asked for.
 */
public final class TableDiff {
  /** A column that exists before and after, and so keeps its values. */
  public record Kept(Column old, Column now) {
    public boolean isRenamed() {
      return !old.name().equals(now.name());
    }

    public boolean isRetyped() {
      return !old.hasTypeOf(now);
    }
  }

  /** What the two tables are, which decides the few cases that they cannot tell by themselves. */
  enum Extent {
    /** The old and the new schema. The rows of leading RANGE partitions that go are kept. */
    SCHEMAS,
    /** The old and the new schema. Leading RANGE partitions that go are dropped. */
    SCHEMAS_WITH_ROTATION,
    /** Either side of one statement. */
    STATEMENT
  }

  private final ObjectName name;
  private final Table before;
  private final Table after;
  private final Map<String, String> renames;
  private final Extent extent;
  private final Set<String> referenced;

  /** See {@link #withFills}. It is set before the diff is shared. */
  private List<FillColumn> fills = List.of();

  // Each is immutable, so two threads that both find null do no harm.
  private volatile @Nullable Columns columns;
  private volatile @Nullable Table renamed;
  private volatile @Nullable List<Change.InTable> changes;

  /** {@code sources} has the old column that each kept one was, by its new name in lower case. */
  private record Columns(
      Map<String, Column> sources, List<Kept> kept, List<Column> added, List<Column> dropped) {}

  TableDiff(
      ObjectName name,
      Table before,
      Table after,
      Map<String, String> renames,
      Extent extent,
      Set<String> referenced) {
    this.name = name;
    this.before = before;
    this.after = after;
    this.renames = renames;
    this.extent = extent;
    this.referenced = referenced;
  }

  /**
   * Compares two definitions of a table. Columns are matched by name.
   *
   * @param renames the new names of columns, by their old ones in lower case
   */
  public static TableDiff of(
      ObjectName name, Table before, Table after, Map<String, String> renames) {
    return new TableDiff(name, before, after, renames, Extent.SCHEMAS, Set.of());
  }

  /**
   * Compares a table on either side of one ALTER TABLE. A column that one statement cannot turn
   * into the new column of its name, such as a VIRTUAL into a STORED one, is dropped and added.
   *
   * @param renames the new names of columns, by their old ones in lower case
   */
  public static TableDiff ofStatement(
      ObjectName name, Table before, Table after, Map<String, String> renames) {
    return new TableDiff(name, before, after, renames, Extent.STATEMENT, Set.of());
  }

  /** This diff, knowing which columns, by their new names, foreign keys refer to. */
  public TableDiff withReferenced(Set<String> parentColumns) {
    return new TableDiff(name, before, after, renames, extent, parentColumns);
  }

  /**
   * This diff, knowing that the old columns of these names are dropped. A new column that has such
   * a name is then another column, as after {@code DROP c, ADD c INT}.
   */
  public TableDiff withDropped(Collection<String> oldColumns) {
    Map<String, String> all = new HashMap<>(renames);
    for (String column : oldColumns) {
      if (after.column(column).isPresent()) {
        // No column's name ends in a space, so the old column finds no successor.
        all.put(fold(column), column + " ");
      }
    }
    return all.equals(renames) ? this : new TableDiff(name, before, after, all, extent, referenced);
  }

  public ObjectName name() {
    return name;
  }

  /** The old table, with its columns' old names. */
  public Table before() {
    return before;
  }

  public Table after() {
    return after;
  }

  /** The new names of columns, by their old ones in lower case. */
  public Map<String, String> renames() {
    return renames;
  }

  /** The columns, by their new names, that foreign keys are known to refer to. */
  public Set<String> referenced() {
    return referenced;
  }

  Extent extent() {
    return extent;
  }

  /**
   * The changes to columns, indexes, foreign keys, checks, periods, options and partitions, in that
   * order. Within each kind they follow the new table, and what is dropped comes last.
   */
  public List<Change.InTable> changes() {
    List<Change.InTable> found = changes;
    if (found == null) {
      found =
          renames.isEmpty() && Equivalence.same(before, after)
              ? List.of()
              : TableComparison.changes(this);
      changes = found;
    }
    return found;
  }

  /** The changes of one type. */
  public <T extends Change> List<T> changes(Class<T> type) {
    return changes().stream().filter(type::isInstance).map(type::cast).toList();
  }

  public boolean has(Class<? extends Change> type) {
    return changes().stream().anyMatch(type::isInstance);
  }

  public boolean isEmpty() {
    return changes().isEmpty();
  }

  /** The old column that a column of the new table was, unless it is added. */
  public Optional<Column> source(String column) {
    return Optional.ofNullable(columns().sources().get(fold(column)));
  }

  /** What a column of the old table is called in the new one. */
  public String newName(String column) {
    for (Kept kept : kept()) {
      if (kept.old().name().equals(column)) {
        return kept.now().name();
      }
    }
    return column;
  }

  /** The columns that stay, changed or not, in their new order. */
  public List<Kept> kept() {
    return columns().kept();
  }

  public List<Column> added() {
    return columns().added();
  }

  public List<Column> dropped() {
    return columns().dropped();
  }

  /** Whether the columns that stay change their order. */
  public boolean reorders() {
    return has(Change.ColumnMoved.class);
  }

  /** The old table with its columns' new names, wherever it uses them. */
  public Table renamed() {
    Table table = renamed;
    if (table == null) {
      table = kept().stream().anyMatch(Kept::isRenamed) ? withNewNames("") : before;
      renamed = table;
    }
    return table;
  }

  /**
   * As {@link #renamed}, but a dropped column gets a name that no column can have. So nothing that
   * uses it is equal to something that uses a new column of the same name.
   */
  public Table carried() {
    return dropped().isEmpty() ? renamed() : withNewNames(" ");
  }

  private Table withNewNames(String suffixOfDropped) {
    Map<String, String> names = new HashMap<>();
    kept().forEach(column -> names.put(fold(column.old().name()), column.now().name()));
    return before.renameColumns(
        column -> names.getOrDefault(fold(column), column + suffixOfDropped));
  }

  private Columns columns() {
    Columns matched = columns;
    if (matched == null) {
      matched = matchColumns();
      columns = matched;
    }
    return matched;
  }

  private Columns matchColumns() {
    Map<String, Column> sources = new HashMap<>();
    for (Column old : before.columns()) {
      String newName = renames.get(fold(old.name()));
      if (newName != null) {
        sources.put(fold(newName), old);
      } else {
        sources.putIfAbsent(fold(old.name()), old);
      }
    }
    Map<String, Column> keptSources = new HashMap<>();
    Set<String> keptNames = new HashSet<>();
    List<Kept> kept = new ArrayList<>();
    List<Column> added = new ArrayList<>();
    for (Column now : after.columns()) {
      Column old = sources.get(fold(now.name()));
      if (old == null || (extent == Extent.STATEMENT && !GeneratedColumns.canBecome(old, now))) {
        added.add(now);
      } else {
        kept.add(new Kept(old, now));
        keptSources.put(fold(now.name()), old);
        keptNames.add(old.name());
      }
    }
    return new Columns(
        keptSources,
        List.copyOf(kept),
        List.copyOf(added),
        before.columns().stream().filter(old -> !keptNames.contains(old.name())).toList());
  }

  /**
   * This diff with the UPDATEs that fill the table's columns. They have run before the diff of a
   * statement, and are a part of the diff of two schemas.
   */
  public TableDiff withFills(List<FillColumn> updates) {
    if (updates.isEmpty()) {
      return this;
    }
    TableDiff copy = new TableDiff(name, before, after, renames, extent, referenced);
    copy.fills = List.copyOf(updates);
    return copy;
  }

  /** The UPDATE that has filled a column before this statement. */
  public Optional<FillColumn> fillBefore(Column old) {
    return fills.stream()
        .filter(fill -> extent == Extent.STATEMENT && fill.column().equals(old.name()))
        .findFirst();
  }

  /** The backfills on the way from the old schema to the new, in order. */
  public List<FillColumn> backfillsWithin() {
    return extent == Extent.STATEMENT || fills.isEmpty()
        ? List.of()
        : fills.stream().filter(fill -> fill.backfill() != null).toList();
  }
}
