package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.rules.Environment;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Span;
import java.util.Optional;

/**
 * What one statement needs while it runs: the catalog, the session, and its own place in the source
 * for errors.
 */
record StatementContext(
    Catalog catalog, ObjectStore store, Session session, Environment environment, Span at) {
  Flavor flavor() {
    return environment.flavor();
  }

  /** The name with its database, as the server stores it. */
  ObjectName qualified(ObjectName written) {
    String database =
        written.database() == null ? session.database : catalog.databaseNamed(written.database());
    if (database == null) {
      throw at.error("no database is selected for " + written + "; the current one was dropped");
    }
    return new ObjectName(database, catalog.server().stored(written.name()));
  }

  /** A foreign key's parent, named as a table in {@code database} refers to it. */
  ObjectName parent(ObjectName written, String database) {
    return qualified(written.in(catalog.writtenName(database))).relativeTo(database);
  }

  /** The full name of a stored program, whose letter case the server keeps. */
  ObjectName qualifiedProgram(ObjectName written) {
    return new ObjectName(qualified(written).database(), written.name());
  }

  /**
   * A database's settings. One that is used without being created is assumed to exist, and is
   * added.
   */
  Database database(String name) {
    if (store.database(name).isEmpty()) {
      store.putDatabase(name, catalog.assumptions().undeclared().apply(name));
    }
    return store.database(name).orElseThrow();
  }

  void put(ObjectName name, SchemaObject object) {
    database(ObjectStore.databaseOf(name));
    store.put(ObjectStore.databaseOf(name), object);
  }

  /** Whether CREATE goes ahead. It refuses a name that is taken, unless told to skip or replace. */
  boolean mayCreate(ObjectKind kind, ObjectName name, IfPresent ifPresent) {
    Optional<SchemaObject> existing =
        kind.isRelation() ? store.relation(name) : store.find(kind, name);
    if (existing.isEmpty() || ifPresent == IfPresent.SKIP) {
      return existing.isEmpty();
    }
    if (ifPresent == IfPresent.REPLACE && existing.get().kind() == kind) {
      return true;
    }
    throw at.find(name.name())
        .error(
            existing.get().kind().noun()
                + " "
                + quote(name.name())
                + " is already defined, at "
                + existing.get().origin().location())
        .withCode(kind.isRelation() ? 1050 : 1304);
  }
}
