package dev.schemadiff.internal.compare;

import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.EngineOption;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.Period;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One difference between two schemas. Planning, data loss, risk, cost and drift are all derived
 * from these. {@link SchemaChanges} finds them for two schemas, and {@link TableDiff} for a table.
 *
 * <p>One column can have several changes. {@code CHANGE a b BIGINT NOT NULL FIRST} may rename,
 * retype, redefine and move it.
 */
public sealed interface Change {
  /** A change to a database's existence or defaults. */
  sealed interface OfDatabase extends Change {
    String name();

    /** Null if the database is created. */
    default @Nullable Database before() {
      return null;
    }

    /** Null if the database is dropped. */
    default @Nullable Database after() {
      return null;
    }
  }

  record DatabaseCreated(String name, Database after) implements OfDatabase {}

  record DatabaseDropped(String name, Database before) implements OfDatabase {}

  /** The default collation, the encryption or the comment differs. */
  record DatabaseAltered(String name, Database before, Database after) implements OfDatabase {}

  /** A change to a whole table, view, sequence or stored program. */
  sealed interface OfObject extends Change {
    /** Its name after the change, or before it if it is dropped. */
    ObjectName name();

    /** The object after the change, or before it if it is dropped. */
    SchemaObject object();
  }

  record ObjectCreated(ObjectName name, SchemaObject object) implements OfObject {}

  record ObjectDropped(ObjectName name, SchemaObject object) implements OfObject {}

  /** A view, sequence or stored program differs. A table has a change for each part instead. */
  record ObjectRedefined(ObjectName name, SchemaObject before, SchemaObject after)
      implements OfObject {
    @Override
    public SchemaObject object() {
      return after;
    }
  }

  record TableRenamed(ObjectName oldName, ObjectName name, Table before, Table after)
      implements OfObject {
    @Override
    public SchemaObject object() {
      return after;
    }
  }

  /**
   * A change inside a table that exists before and after. An index, foreign key, check, period or
   * partitioning "before" already has the new names of the columns that it uses, so that renaming a
   * column does not count as changing it.
   */
  sealed interface InTable extends Change {
    ObjectName table();
  }

  /** A change to a column. */
  sealed interface OfColumn extends InTable {
    /** The column after the change, or before it if it is dropped. */
    Column column();
  }

  record ColumnAdded(ObjectName table, Column column) implements OfColumn {}

  record ColumnDropped(ObjectName table, Column column) implements OfColumn {}

  /** A change to a column that exists before and after. */
  sealed interface OfKeptColumn extends OfColumn {
    Column before();

    Column after();

    @Override
    default Column column() {
      return after();
    }
  }

  record ColumnRenamed(ObjectName table, Column before, Column after) implements OfKeptColumn {}

  /** The data type or the collation differs. */
  record ColumnRetyped(ObjectName table, Column before, Column after) implements OfKeptColumn {}

  /** Another attribute differs, such as NOT NULL, the default or the comment. */
  record ColumnRedefined(ObjectName table, Column before, Column after) implements OfKeptColumn {}

  /** The column is one of the fewest that must move to give the new order. */
  record ColumnMoved(ObjectName table, Column before, Column after) implements OfKeptColumn {}

  /**
   * A change to a named part of a table that is compared as a whole.
   *
   * @param <T> an index, a foreign key, a check or a period
   */
  sealed interface OfPart<T> extends InTable {
    /** Null if the part is added. */
    default @Nullable T before() {
      return null;
    }

    /** Null if the part is dropped. */
    default @Nullable T after() {
      return null;
    }

    /** The part after and before the change, as far as it exists. */
    default List<T> sides() {
      return Stream.concat(Stream.ofNullable(after()), Stream.ofNullable(before())).toList();
    }

    /** The part after the change, or before it if it is dropped. */
    default T part() {
      return sides().get(0);
    }
  }

  /** A change to an index, the primary key included. */
  sealed interface OfIndex extends OfPart<Index> {}

  record IndexAdded(ObjectName table, Index after) implements OfIndex {}

  record IndexDropped(ObjectName table, Index before) implements OfIndex {}

  /** The same index under another name. Its visibility may differ too. */
  record IndexRenamed(ObjectName table, Index before, Index after) implements OfIndex {}

  /** Another definition under the same name, or just another visibility. */
  record IndexRedefined(ObjectName table, Index before, Index after) implements OfIndex {}

  /** A change to a foreign key. No server renames one, so a new name is a drop and an addition. */
  sealed interface OfForeignKey extends OfPart<ForeignKey> {}

  record ForeignKeyAdded(ObjectName table, ForeignKey after) implements OfForeignKey {}

  record ForeignKeyDropped(ObjectName table, ForeignKey before) implements OfForeignKey {}

  record ForeignKeyRedefined(ObjectName table, ForeignKey before, ForeignKey after)
      implements OfForeignKey {}

  /** A change to a CHECK constraint of the table. */
  sealed interface OfCheck extends OfPart<Check> {}

  record CheckAdded(ObjectName table, Check after) implements OfCheck {}

  record CheckDropped(ObjectName table, Check before) implements OfCheck {}

  /** The condition differs, or whether it is enforced. */
  record CheckRedefined(ObjectName table, Check before, Check after) implements OfCheck {}

  /** A change to one of MariaDB's PERIOD FOR definitions. */
  sealed interface OfPeriod extends OfPart<Period> {}

  record PeriodAdded(ObjectName table, Period after) implements OfPeriod {}

  record PeriodDropped(ObjectName table, Period before) implements OfPeriod {}

  record PeriodRedefined(ObjectName table, Period before, Period after) implements OfPeriod {}

  /** A change to what CREATE TABLE states after its closing parenthesis, but for partitioning. */
  sealed interface OfOption extends InTable {}

  record EngineChanged(ObjectName table, Engine before, Engine after) implements OfOption {}

  /** The table's default collation differs. Each column has its own. */
  record CollationChanged(ObjectName table, Collation before, Collation after)
      implements OfOption {}

  /** An option such as ROW_FORMAT differs. A value is null where the option is not set. */
  record OptionChanged(
      ObjectName table, TableOption option, @Nullable String before, @Nullable String after)
      implements OfOption {}

  /** An option that a MariaDB engine defines differs. Its name is in lower case. */
  record EngineOptionChanged(
      ObjectName table, String option, @Nullable EngineOption before, @Nullable EngineOption after)
      implements OfOption {}

  /** The table gets system versioning, or loses it. */
  record VersioningChanged(ObjectName table, boolean versioned) implements OfOption {}

  /** A change to how the rows are partitioned. */
  sealed interface OfPartitioning extends InTable {
    /** The old partitions that it affects. */
    default List<Partition> oldPartitions() {
      return List.of();
    }

    /** The partitions that take their place. */
    default List<Partition> newPartitions() {
      return List.of();
    }
  }

  /**
   * The table is partitioned anew, for the first time, or no more. The method or expression
   * differs, or the partitions do in a way that the narrower changes cannot express.
   */
  record Repartitioned(
      ObjectName table, @Nullable Partitioning before, @Nullable Partitioning after)
      implements OfPartitioning {
    /** Whether only the partitions differ, and not the method or what it partitions by. */
    public boolean keepsScheme() {
      return before != null && after != null && before.hasSchemeOf(after);
    }

    @Override
    public List<Partition> oldPartitions() {
      return before == null ? List.of() : before.partitions();
    }

    @Override
    public List<Partition> newPartitions() {
      return after == null ? List.of() : after.partitions();
    }
  }

  record PartitionsAdded(ObjectName table, List<Partition> newPartitions)
      implements OfPartitioning {}

  /** The partitions go, and their rows with them. */
  record PartitionsDropped(ObjectName table, List<Partition> oldPartitions)
      implements OfPartitioning {}

  /** The rows of some partitions pass to others: they are split, merged, renamed or redefined. */
  record PartitionsReorganized(
      ObjectName table, List<Partition> oldPartitions, List<Partition> newPartitions)
      implements OfPartitioning {
    public boolean isSplit() {
      return newPartitions.size() > oldPartitions.size();
    }

    public boolean isMerge() {
      return newPartitions.size() < oldPartitions.size();
    }
  }
}
