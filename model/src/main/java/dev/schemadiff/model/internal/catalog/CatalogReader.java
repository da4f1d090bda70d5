package dev.schemadiff.model.internal.catalog;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * A read-only view of a catalog for one session, from which queries on information_schema are
 * answered. Databases go by the catalog's names for them; {@link #nameOf} gives the names that SQL
 * uses.
 */
public record CatalogReader(Catalog catalog, Session session) {
  /** What DATABASE() gives where nothing names the database. */
  private static final String NAMELESS = "schemadiff_database";

  public Flavor flavor() {
    return catalog.server().flavor();
  }

  /** The databases that the source has created or used, and the current one. */
  public Set<String> databases() {
    Set<String> all = new LinkedHashSet<>(catalog.store().databaseNames());
    session.currentDatabase().ifPresent(all::add);
    return all;
  }

  /** A database's own settings. */
  public Database settingsOf(String database) {
    return catalog
        .store()
        .database(database)
        .orElseGet(() -> catalog.assumptions().undeclared().apply(database));
  }

  public Collection<SchemaObject> objectsIn(String database) {
    return catalog.store().objectsIn(database).values();
  }

  /** The table, view or sequence of that name. */
  public Optional<SchemaObject> relation(String database, String name) {
    return catalog.store().relation(new ObjectName(database, catalog.server().stored(name)));
  }

  /** Gives a written name as {@link Schema#all} has it, even after the session has moved on. */
  public UnaryOperator<ObjectName> names() {
    String current = session.currentDatabase().orElse(Schema.UNNAMED);
    return written ->
        Schema.nameIn(
            written.database() == null ? current : catalog.databaseNamed(written.database()),
            catalog.server().stored(written.name()));
  }

  public boolean isTemporaryTable(ObjectName written) {
    return databaseOf(written)
        .map(database -> new ObjectName(database, catalog.server().stored(written.name())))
        .filter(session.temporaryTables::contains)
        .isPresent();
  }

  public Optional<Routine> routine(ObjectKind kind, ObjectName written) {
    return databaseOf(written)
        .flatMap(database -> catalog.store().find(kind, new ObjectName(database, written.name())))
        .map(Routine.class::cast);
  }

  /** The database that a name in a statement refers to, unless the current one was dropped. */
  public Optional<String> databaseOf(ObjectName written) {
    String database = written.database();
    return database == null
        ? session.currentDatabase()
        : Optional.of(catalog.databaseNamed(database));
  }

  /** What SQL calls a database. */
  public String nameOf(String database) {
    String name = catalog.writtenName(database);
    if (!name.equals(Schema.UNNAMED)) {
      return name;
    }
    catalog.addDefaultAlias(NAMELESS);
    return NAMELESS;
  }

  /**
   * Notes a database name in a query such as {@code WHERE table_schema = 'shop'}. If the history
   * then fails, it is tried again with that as its default database.
   */
  public void noteAskedFor(String database) {
    catalog.namedDatabases().add(catalog.server().stored(database));
  }

  /** Whether this is a made-up name for the default database, whose real name is unknown. */
  public boolean isStandInName(String name) {
    return !catalog.isDefaultNameKnown() && name.equals(nameOf(catalog.defaultDatabase()));
  }
}
