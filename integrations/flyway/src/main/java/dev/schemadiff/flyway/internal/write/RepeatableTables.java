package dev.schemadiff.flyway.internal.write;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKey;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What repeatable migrations and late callbacks do to tables. A database that is in use has seen
 * them before the new migration, and a new database sees them after it. The migration must run on
 * both.
 */
final class RepeatableTables {
  private RepeatableTables() {}

  /** The tables that both have, and that the later scripts have changed. */
  static Map<ObjectName, Table> altered(Schema versioned, Schema inUse) {
    Map<ObjectName, Table> altered = new LinkedHashMap<>();
    for (Named<Table> table : versioned.all(Table.class)) {
      inUse
          .table(table.name())
          .filter(later -> !Equivalence.same(later, table.object()))
          .ifPresent(later -> altered.put(table.name(), later));
    }
    return altered;
  }

  /** The schema with the {@code altered} tables in place of its own. */
  static Schema with(Schema versioned, Map<ObjectName, Table> altered) {
    return versioned.mapDatabases(
        (name, database) -> {
          Map<ObjectKey, SchemaObject> objects = new LinkedHashMap<>(database.objects());
          altered.forEach(
              (table, later) -> {
                if (Schema.databaseOf(table).equals(name)) {
                  objects.put(later.key(), later);
                }
              });
          return database.withObjects(List.copyOf(objects.values()));
        });
  }

  /** For a plan that runs on only one of the two databases. */
  static SchemaException runsOnOneOnly(
      String history, Set<ObjectName> altered, SchemaException cause) {
    SchemaException error =
        Messages.error(
            Code.CANNOT_PLAN,
            history,
            "a repeatable migration or a callback alters "
                + Quoting.quoteAll(altered.stream().map(ObjectName::name).toList())
                + ", so no migration fits both a database where it has run and a new one; move that"
                + " change into a versioned migration with a guard. On a new database:");
    return Messages.followedBy(error, cause.diagnostics());
  }

  /**
   * Refuses a foreign key that the plan has had to leave out.
   *
   * @param left compares what the history gives with the new migration, and the schema
   * @param isLate whether a table is created only after the versioned migrations
   */
  static void requireParents(Comparison left, Predicate<ObjectName> isLate) {
    for (Named<Table> table : left.target().all(Table.class)) {
      Optional<Table> given = left.old().table(table.name());
      for (ForeignKey key : table.object().foreignKeys().values()) {
        ObjectName parent = key.reference().parent().in(table.name().database());
        if (!isLate.test(table.name())
            && isLate.test(parent)
            && given.filter(found -> !refersTo(found, key)).isPresent()) {
          throw table
              .object()
              .origin()
              .location()
              .error(
                  Code.CANNOT_PLAN,
                  "foreign key "
                      + quote(key.name())
                      + " needs table "
                      + parent
                      + ", which a repeatable migration or a callback creates only after the"
                      + " versioned ones; create that table in a versioned migration");
        }
      }
    }
  }

  private static boolean refersTo(Table table, ForeignKey wanted) {
    return table.foreignKeys().values().stream()
        .anyMatch(key -> key.reference().parent().equals(wanted.reference().parent()));
  }
}
