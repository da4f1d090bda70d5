package dev.schemadiff;

import dev.schemadiff.model.Check;
import dev.schemadiff.model.Column;
import dev.schemadiff.model.Database;
import dev.schemadiff.model.ForeignKey;
import dev.schemadiff.model.Index;
import dev.schemadiff.model.Partition;
import dev.schemadiff.model.Partitioning;
import dev.schemadiff.model.Program;
import dev.schemadiff.model.Sequence;
import dev.schemadiff.model.Table;
import dev.schemadiff.model.View;
import java.util.List;
import java.util.Optional;

/**
 * One difference between two schemas. Its subtype says what sort of object changes, and its {@link
 * #kind} says how:
 *
 * <pre>{@code
 * for (Change change : diff.changes()) {
 *   if (change instanceof Change.OfColumn column && column.kind() == Change.Kind.RETYPED) {
 *     System.out.println(column.table() + "." + column.name() + ": " + column.risks());
 *   }
 * }
 * }</pre>
 *
 * <p>One column can have several changes: it may be renamed, retyped, redefined and moved. A table
 * that is added or dropped is one change, with none for its parts.
 *
 * <p>Only schemadiff implements these interfaces. Later releases may add methods and kinds.
 */
public sealed interface Change {
  /** How an object changes. Later releases may add constants, so a switch needs a default. */
  enum Kind {
    /** The object is new. For a partitioning, some partitions are. */
    ADDED,
    /** The object is gone. For a partitioning, some partitions are, with their rows. */
    DROPPED,
    /** A table, column or index gets another name. */
    RENAMED,
    /** A column gets another data type or collation. */
    RETYPED,
    /** The object's definition differs in a way that has no kind of its own. */
    REDEFINED,
    /** A column is one of the fewest that must move to give the new order of columns. */
    MOVED,
    /** The rows of some partitions pass to more partitions. */
    SPLIT,
    /** The rows of some partitions pass to fewer partitions. */
    MERGED,
    /** A table is partitioned anew, for the first time, or no more. */
    REPARTITIONED
  }

  /** How the object changes. */
  Kind kind();

  /**
   * The database that is, or that holds, the object. It is empty in a comparison of one database
   * with another.
   */
  Optional<String> database();

  /**
   * The object's name in the new schema, or in the old one if it is dropped. A partitioning has its
   * table's name. A database has an empty name in a comparison of one database with another.
   */
  String name();

  /** The object in the old schema, unless it is added. */
  Optional<?> before();

  /** The object in the new schema, unless it is dropped. */
  Optional<?> after();

  /**
   * One line for a person, such as {@code add column `email` to table `users`}. Its wording may
   * change between releases.
   */
  String description();

  /**
   * The risks that this change brings into the plan, in whichever steps. It is empty if the change
   * is safe. An object that is dropped with its database, or a trigger with its table, has the
   * risks of that change.
   */
  List<Risk> risks();

  /** A database is added or dropped, or gets other defaults. */
  non-sealed interface OfDatabase extends Change {
    /** The database in the old schema, unless it is added. */
    @Override
    Optional<Database> before();

    /** The database in the new schema, unless it is dropped. */
    @Override
    Optional<Database> after();
  }

  /**
   * A table is added, dropped or renamed, or one of its options is redefined. The engine, the
   * default collation, system versioning and each period count as options.
   */
  non-sealed interface OfTable extends Change {
    /** The table in the old schema, unless it is added. */
    @Override
    Optional<Table> before();

    /** The table in the new schema, unless it is dropped. */
    @Override
    Optional<Table> after();

    /**
     * The option that is redefined, such as {@code engine}, {@code row_format} or {@code period
     * `valid`}.
     */
    Optional<String> option();
  }

  /** A change to a part of a table that both schemas have. */
  sealed interface InTable extends Change {
    /** The table's name in the new schema. */
    String table();
  }

  /** A column is added, dropped, renamed, retyped, redefined or moved. */
  non-sealed interface OfColumn extends InTable {
    /** The column in the old schema, unless it is added. */
    @Override
    Optional<Column> before();

    /** The column in the new schema, unless it is dropped. */
    @Override
    Optional<Column> after();
  }

  /**
   * An index, which may be the primary key, is added, dropped, renamed or redefined. Renaming one
   * of its columns does not change it: {@link #before} has the columns' new names.
   */
  non-sealed interface OfIndex extends InTable {
    /** The index in the old schema, unless it is added. */
    @Override
    Optional<Index> before();

    /** The index in the new schema, unless it is dropped. */
    @Override
    Optional<Index> after();
  }

  /**
   * A foreign key is added, dropped or redefined. Renaming a table or column that it names does not
   * change it: {@link #before} has the new names.
   */
  non-sealed interface OfForeignKey extends InTable {
    /** The foreign key in the old schema, unless it is added. */
    @Override
    Optional<ForeignKey> before();

    /** The foreign key in the new schema, unless it is dropped. */
    @Override
    Optional<ForeignKey> after();
  }

  /**
   * A CHECK constraint is added, dropped or redefined. Renaming one of its columns does not change
   * it: {@link #before} has the columns' new names.
   */
  non-sealed interface OfCheck extends InTable {
    /** The check in the old schema, unless it is added. */
    @Override
    Optional<Check> before();

    /** The check in the new schema, unless it is dropped. */
    @Override
    Optional<Check> after();
  }

  /** Partitions are added, dropped, split, merged or redefined, or a table is repartitioned. */
  non-sealed interface OfPartitioning extends InTable {
    /** The table's whole partitioning in the old schema, if it has one. */
    @Override
    Optional<Partitioning> before();

    /** The table's whole partitioning in the new schema, if it has one. */
    @Override
    Optional<Partitioning> after();

    /** The old partitions that this change affects. */
    List<Partition> oldPartitions();

    /** The partitions that take their place, or that are added. */
    List<Partition> newPartitions();
  }

  /** A view is added, dropped or redefined. */
  non-sealed interface OfView extends Change {
    /** The view in the old schema, unless it is added. */
    @Override
    Optional<View> before();

    /** The view in the new schema, unless it is dropped. */
    @Override
    Optional<View> after();
  }

  /** A routine, trigger or event is added, dropped or redefined. */
  non-sealed interface OfProgram extends Change {
    /** The program in the old schema, unless it is added. */
    @Override
    Optional<Program> before();

    /** The program in the new schema, unless it is dropped. */
    @Override
    Optional<Program> after();
  }

  /** One of MariaDB's sequences is added, dropped or redefined. */
  non-sealed interface OfSequence extends Change {
    /** The sequence in the old schema, unless it is added. */
    @Override
    Optional<Sequence> before();

    /** The sequence in the new schema, unless it is dropped. */
    @Override
    Optional<Sequence> after();
  }
}
