package dev.schemadiff.model.internal.schema;

import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** The databases of a source, by name. */
public record Schema(Map<String, Database> databases) {
  /**
   * The name of the database that a source fills without naming it. No real name ends in a space.
   */
  public static final String UNNAMED = "(current) ";

  /**
   * An object's name as a statement gives it: qualified, unless its database is the unnamed one.
   */
  public static ObjectName nameIn(String database, String name) {
    return new ObjectName(database, name).relativeTo(UNNAMED);
  }

  public static String databaseOf(ObjectName name) {
    return requireNonNullElse(name.database(), UNNAMED);
  }

  public Optional<SchemaObject> find(ObjectKind kind, ObjectName name) {
    return Optional.ofNullable(databases.get(databaseOf(name)))
        .map(database -> database.objects().get(new ObjectKey(kind, name.name())));
  }

  public Optional<Table> table(ObjectName name) {
    return find(ObjectKind.TABLE, name).map(Table.class::cast);
  }

  /** The objects of one type in all databases, under the names that statements give them. */
  public <T extends SchemaObject> List<Named<T>> all(Class<T> type) {
    List<Named<T>> all = new ArrayList<>();
    databases.forEach(
        (database, content) ->
            content
                .all(type)
                .forEach(object -> all.add(new Named<>(nameIn(database, object.name()), object))));
    return all;
  }

  public boolean isEmpty() {
    return databases.values().stream().allMatch(database -> database.objects().isEmpty());
  }

  public Schema withoutObjects() {
    return mapDatabases((name, database) -> database.withObjects(List.of()));
  }

  public Schema mapDatabases(BiFunction<String, Database, Database> map) {
    Map<String, Database> mapped = new LinkedHashMap<>();
    databases.forEach((name, database) -> mapped.put(name, map.apply(name, database)));
    return new Schema(Collections.unmodifiableMap(mapped));
  }

  /** The schema with each object replaced by what {@code map} makes of it. */
  public Schema mapObjects(BiFunction<ObjectName, SchemaObject, SchemaObject> map) {
    return mapDatabases(
        (name, database) ->
            database.withObjects(
                database.objects().values().stream()
                    .map(object -> map.apply(nameIn(name, object.name()), object))
                    .toList()));
  }
}
