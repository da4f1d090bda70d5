package dev.schemadiff.internal.keep;

import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.catalog.Session;
import dev.schemadiff.model.internal.flavor.ServerVariables;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Asks the model of the server whether it takes a table that is put together from two schemas. */
record Trial(Optional<Table> stored, String refusal) {

  /** Creates a table, without the parents of its foreign keys. */
  static Trial of(Table table, ServerSettings given) {
    ServerSettings server = given.withVariables(ServerVariables.stock(given.flavor()));
    Catalog catalog =
        Catalog.holding(
            new Schema(Map.of(Schema.UNNAMED, Database.empty(table.collation()))), server);
    ObjectName name = ObjectName.of(table.name());
    Session session = new Session(server, Schema.UNNAMED, false);
    session.beginScript(Schema.UNNAMED, false);
    try {
      catalog.execute(
          Located.nowhere(Definitions.createTable(name, table, null, server.flavor())), session);
      return new Trial(catalog.snapshot().table(name), "");
    } catch (SchemaException e) {
      return new Trial(Optional.empty(), e.diagnostics().get(0).message());
    }
  }

  /** Creates a table like {@code model} that has only these columns and indexes. */
  static Trial of(Table model, List<Column> columns, List<Index> indexes, ServerSettings server) {
    Table.Builder table = new Table.Builder(model.name(), model.engine(), model.collation());
    table.setOption(TableOption.ROW_FORMAT, model.options().get(TableOption.ROW_FORMAT));
    table.columns.addAll(columns);
    table.indexes.addAll(indexes);
    return of(table.build(), server);
  }

  /** A column with nothing but the type of another. */
  static Column.Builder bare(Column column) {
    Column.Builder bare = new Column.Builder(column.name(), column.type());
    bare.collation = column.collation();
    bare.nullable = column.nullable();
    return bare;
  }
}
