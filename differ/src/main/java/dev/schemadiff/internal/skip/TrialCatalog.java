package dev.schemadiff.internal.skip;

import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.catalog.Session;
import dev.schemadiff.model.internal.flavor.ServerVariable;
import dev.schemadiff.model.internal.flavor.ServerVariables;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Asks the model of the server whether a table that neither schema has can exist. */
final class TrialCatalog {
  private final ObjectName name;
  private final ServerSettings server;

  /** What a table can need of others, apart from its foreign keys: its database, and sequences. */
  private final Schema surroundings;

  TrialCatalog(ObjectName name, Schema old, Schema target, ServerSettings server) {
    this.name = name;
    // A table may have a zero date as a default, for which a plan sets a laxer mode.
    this.server =
        server.withVariables(
            ServerVariables.stock(server.flavor())
                .with(ServerVariable.SQL_MODE, "STRICT_ALL_TABLES,ALLOW_INVALID_DATES", Span.NONE));
    Map<String, Database> databases = new HashMap<>();
    for (Schema schema : List.of(old, target)) {
      schema
          .databases()
          .forEach(
              (key, database) -> {
                List<Sequence> sequences = new ArrayList<>(database.all(Sequence.class));
                Optional.ofNullable(databases.get(key))
                    .ifPresent(earlier -> sequences.addAll(earlier.all(Sequence.class)));
                databases.put(key, database.withObjects(sequences));
              });
    }
    surroundings = new Schema(databases);
  }

  /**
   * Whether the server takes the table, and stores its columns, indexes and partitions as they are.
   */
  boolean accepts(Table table) {
    if (!table.foreignKeys().values().stream()
        .allMatch(foreignKey -> canHave(table, foreignKey.reference()))) {
      return false;
    }
    Catalog catalog = Catalog.holding(surroundings, server);
    try {
      catalog.execute(
          Located.nowhere(
              Definitions.createTable(
                  name, table.with(copy -> copy.foreignKeys.clear()), null, server.flavor())),
          new Session(server, Schema.UNNAMED, false));
    } catch (SchemaException refused) {
      return false;
    }
    Table stored = (Table) catalog.find(ObjectKind.TABLE, name).orElseThrow();
    boolean hasSameParts =
        Equivalence.sameIndexes(stored, table)
            && Equivalence.same(stored.partitioning(), table.partitioning())
            && stored.checks().equals(table.checks());
    return hasSameParts
        && table.columns().stream()
            .allMatch(column -> isStoredAs(column, stored.column(column.name()).orElseThrow()));
  }

  /** CREATE TABLE cannot say that a nullable column has no default. */
  private static boolean isStoredAs(Column column, Column stored) {
    return column.defaultValue() instanceof DefaultValue.Special
        ? column.hasTypeOf(stored) && column.nullable() == stored.nullable()
        : column.equals(stored);
  }

  /**
   * What a foreign key needs of its own table. Its parent is looked at once all tables are known.
   */
  private static boolean canHave(Table table, Reference reference) {
    if (!reference.columns().stream().allMatch(column -> table.column(column).isPresent())) {
      return false;
    }
    boolean cannotSetNull =
        reference.has(Reference.Action.SET_NULL)
            && reference.columns().stream()
                .anyMatch(column -> !table.column(column).orElseThrow().nullable());
    boolean takesForeignKeys = table.engine().hasForeignKeys() && table.partitioning() == null;
    List<KeyPart> parts = reference.columns().stream().map(KeyPart::of).toList();
    return takesForeignKeys
        && !cannotSetNull
        && table.indexes().values().stream()
            .anyMatch(index -> index.shape().startsWith(parts, true));
  }

  /** The table with a change if the server takes that, and else as it is. */
  Table tried(Table table, Consumer<Table.Builder> change) {
    Table changed = table.with(change);
    return accepts(changed) ? changed : table;
  }
}
