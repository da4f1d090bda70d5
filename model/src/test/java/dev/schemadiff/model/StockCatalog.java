package dev.schemadiff.model;

import dev.schemadiff.model.internal.catalog.Assumptions;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.ServerVariables;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.print.StatementPrinter;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.source.Scripts;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.TableNames;
import java.time.ZoneOffset;
import java.util.function.Consumer;

/** The catalog of a server with its maker's settings, as the tests start the real ones. */
record StockCatalog(Flavor flavor) {
  static StockCatalog of(String flavor) {
    return new StockCatalog(Flavor.parse(flavor));
  }

  Schema read(String sql) {
    return read(sql, warning -> {});
  }

  /** Runs a script, which messages call {@code new.sql}, on an empty server. */
  Schema read(String sql, Consumer<Diagnostic> warnings) {
    ServerSettings server =
        new ServerSettings(
            ServerVariables.stock(flavor),
            Collation.stock(flavor),
            ZoneOffset.UTC,
            TableNames.AS_WRITTEN);
    Catalog catalog = new Catalog(server, Assumptions.none(server), warnings, null);
    Scripts.of(ScriptFile.ofText("new.sql", sql)).runOn(catalog, warnings);
    return catalog.finish();
  }

  /** The statement that creates an object in the current database, with no default left out. */
  String print(SchemaObject object) {
    ObjectName name = ObjectName.of(object.name());
    return new StatementPrinter(flavor)
        .print(
            object instanceof Table table
                ? Definitions.createTable(name, table, null, flavor)
                : Definitions.create(name, object, Statement.IfPresent.FAIL, flavor));
  }
}
