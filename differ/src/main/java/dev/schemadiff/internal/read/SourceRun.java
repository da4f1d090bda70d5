package dev.schemadiff.internal.read;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.Assumptions;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.source.SchemaSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A source that has been run on a catalog, before it is set beside the other one.
 *
 * @param created the databases that it creates
 * @param recollated the databases that it gives a character set or collation with ALTER DATABASE
 * @param named the databases that its statements name
 * @param homeName the name of the database in which it runs, if it knows that
 */
record SourceRun(
    Side side,
    Assumptions assumptions,
    Set<String> created,
    Set<String> recollated,
    Set<String> named,
    Optional<String> homeName) {
  static SourceRun of(
      SchemaSource source,
      ServerSettings server,
      Assumptions assumptions,
      boolean explain,
      Consumer<Catalog> watcher) {
    List<Diagnostic> warnings = new ArrayList<>();
    List<String> explanations = new ArrayList<>();
    Catalog catalog =
        new Catalog(server, assumptions, warnings::add, explain ? explanations::add : null);
    watcher.accept(catalog);
    source.runOn(catalog, warnings::add);
    return new SourceRun(
        new Side(source, catalog.finish(), warnings, explanations),
        assumptions,
        catalog.createdDatabases(),
        catalog.recollatedDatabases(),
        catalog.namedDatabases(),
        catalog.knownHomeName());
  }

  SchemaSource source() {
    return side.source();
  }

  Map<String, Database> databases() {
    return side.schema().databases();
  }

  /** The name of its database, if it has just one. That may be {@link Schema#UNNAMED}. */
  Optional<String> only() {
    return databases().size() == 1 ? databases().keySet().stream().findFirst() : Optional.empty();
  }

  SourceRun with(Side other) {
    return new SourceRun(other, assumptions, created, recollated, named, homeName);
  }
}
