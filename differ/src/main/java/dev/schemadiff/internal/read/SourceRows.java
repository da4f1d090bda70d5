package dev.schemadiff.internal.read;

import dev.schemadiff.model.internal.catalog.Assumptions;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.RowLog;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.source.SchemaSource;
import java.util.Set;

/** The tables into which a source puts rows, and all that it takes to read those rows. */
public record SourceRows(
    RowLog log, SchemaSource source, ServerSettings server, Assumptions assumptions) {
  /** Reads the source again, and keeps its INSERTs under these {@link RowLog.Rows#names names}. */
  public RowLog withInserts(Set<String> names) {
    Catalog catalog = new Catalog(server, assumptions, warning -> {}, null);
    catalog.rows().keep(names);
    source.runOn(catalog, warning -> {});
    return catalog.rows();
  }
}
