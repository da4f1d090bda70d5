package dev.schemadiff.model;

import java.util.List;
import java.util.Optional;

/**
 * A schema as the server would store it, whichever way its source spelled it. It never changes, and
 * can be shared between threads.
 *
 * <p>Each list is in the order of the source, and holds the objects of all databases.
 */
public interface Schema {
  /** The server for which the source was read. */
  Flavor flavor();

  /** The databases. A source that names none has one, without a name. */
  List<Database> databases();

  /** Every object, whatever its kind. */
  List<SchemaObject> objects();

  /** The tables. */
  List<Table> tables();

  /** The table of exactly this name. If several databases have one, it is the first. */
  Optional<Table> table(String name);

  /** The table of exactly this name in this database. */
  Optional<Table> table(String database, String name);

  /** The views. */
  List<View> views();

  /** The stored procedures and functions, and any libraries and packages. */
  List<Routine> routines();

  /** The triggers. */
  List<Trigger> triggers();

  /** The scheduled events. */
  List<Event> events();

  /** MariaDB's sequences. */
  List<Sequence> sequences();

  /**
   * The warnings and notes that reading the source gave, such as on a statement that was passed
   * over.
   */
  List<Diagnostic> diagnostics();
}
