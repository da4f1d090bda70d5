package dev.schemadiff.internal.read;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.catalog.Assumptions;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.Journal;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.catalog.TableReuse;
import dev.schemadiff.model.internal.source.SchemaSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An attempt to run a source: either its result or its error.
 *
 * @param catalog the catalog as the attempt left it, which shows how far a failed one got
 */
record SourceAttempt(
    SchemaSource source,
    Assumptions assumptions,
    Catalog catalog,
    Optional<SourceRun> run,
    @Nullable SchemaException failure) {
  static SourceAttempt of(
      SchemaSource source,
      ServerSettings server,
      Assumptions assumptions,
      boolean explain,
      boolean keepsJournal,
      TableReuse.@Nullable Shared tables) {
    List<Diagnostic> warnings = new ArrayList<>();
    List<String> explanations = new ArrayList<>();
    Catalog catalog =
        new Catalog(server, assumptions, warnings::add, explain ? explanations::add : null);
    if (tables != null) {
      catalog.share(tables);
    }
    Journal journal = new Journal();
    if (keepsJournal) {
      catalog.keep(journal);
    }
    try {
      source.runOn(catalog, warnings::add);
      SourceRun run =
          new SourceRun(
              new Side(
                  source,
                  catalog.finish(),
                  warnings,
                  explanations,
                  journal,
                  new SourceRows(catalog.rows(), source, server, assumptions)),
              assumptions,
              catalog.createdDatabases(),
              catalog.recollatedDatabases(),
              catalog.namedDatabases(),
              catalog.knownDefaultName());
      return new SourceAttempt(source, assumptions, catalog, Optional.of(run), null);
    } catch (SchemaException e) {
      return new SourceAttempt(source, assumptions, catalog, Optional.empty(), e);
    }
  }

  boolean failed() {
    return run.isEmpty();
  }

  SourceRun orThrow() {
    return run.orElseThrow(() -> requireNonNull(failure));
  }
}
