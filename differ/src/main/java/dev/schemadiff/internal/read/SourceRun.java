package dev.schemadiff.internal.read;

import dev.schemadiff.model.internal.catalog.Assumptions;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.ObjectKey;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.source.SchemaSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A source that has been run on a catalog, before anything has been taken from the other source.
 *
 * @param created the databases that it creates
 * @param recollated the databases that it gives a character set or collation with ALTER DATABASE
 * @param named the databases that its statements name
 * @param defaultName the name of its default database, if that is known
 */
record SourceRun(
    Side side,
    Assumptions assumptions,
    Set<String> created,
    Set<String> recollated,
    Set<String> named,
    Optional<String> defaultName) {

  SchemaSource source() {
    return side.source();
  }

  Map<String, Database> databases() {
    return side.schema().databases();
  }

  /** The name of its database, if it has just one. That may be {@link Schema#UNNAMED}. */
  Optional<String> onlyDatabase() {
    return databases().size() == 1 ? databases().keySet().stream().findFirst() : Optional.empty();
  }

  /** The databases besides the default one in which it has objects. */
  List<String> otherDatabases() {
    return databases().keySet().stream()
        .filter(name -> !name.equals(Schema.UNNAMED) && !objectsIn(name).isEmpty())
        .toList();
  }

  /** The databases of which it has nothing but an ALTER DATABASE. */
  List<String> onlyAltered() {
    return databases().keySet().stream()
        .filter(
            name ->
                !name.equals(Schema.UNNAMED)
                    && objectsIn(name).isEmpty()
                    && !created.contains(name))
        .toList();
  }

  /** Whether it has objects both in its unnamed default database and in others. */
  boolean fillsSeveralDatabases() {
    return !objectsIn(Schema.UNNAMED).isEmpty() && !otherDatabases().isEmpty();
  }

  Set<ObjectKey> objectsIn(String database) {
    Database found = databases().get(database);
    return found == null ? Set.of() : found.objects().keySet();
  }

  SourceRun with(Side other) {
    return new SourceRun(other, assumptions, created, recollated, named, defaultName);
  }

  SourceRun withDatabases(Map<String, Database> others) {
    return with(side.withSchema(new Schema(others)));
  }
}
