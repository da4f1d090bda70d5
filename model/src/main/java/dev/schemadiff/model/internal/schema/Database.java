package dev.schemadiff.model.internal.schema;

import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.text.Lists;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A database and its objects, in the order of their creation.
 *
 * @param declared whether the source gives its defaults, rather than merely using it
 */
public record Database(
    Collation collation,
    boolean encrypted,
    @Nullable String comment,
    Provenance<Boolean> declared,
    Map<ObjectKey, SchemaObject> objects) {
  public static Database empty(Collation collation) {
    return new Database(collation, false, null, new Provenance<>(false), Map.of());
  }

  public <T extends SchemaObject> List<T> all(Class<T> type) {
    return Lists.only(type, objects.values());
  }

  public Optional<Table> table(String name) {
    return Optional.ofNullable((Table) objects.get(new ObjectKey(ObjectKind.TABLE, name)));
  }

  public Database asDeclared() {
    return new Database(collation, encrypted, comment, new Provenance<>(true), objects);
  }

  public Database withCollation(Collation other) {
    return new Database(other, encrypted, comment, declared, objects);
  }

  public Database withObjects(Collection<? extends SchemaObject> others) {
    Map<ObjectKey, SchemaObject> map = new LinkedHashMap<>(others.size() * 4 / 3 + 1);
    others.forEach(object -> map.put(object.key(), object));
    return withObjectsByKey(map);
  }

  /** The map is not copied, and must not be changed afterwards. */
  public Database withObjectsByKey(Map<ObjectKey, SchemaObject> map) {
    return new Database(collation, encrypted, comment, declared, Collections.unmodifiableMap(map));
  }
}
