package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.flavor.Capability.SEQUENCES;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.rules.Environment;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.Statement.CreateTable;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Origin;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What the rules have made of a CREATE TABLE, with all that they have read besides its text. See
 * {@link TableReuse}.
 *
 * @param name as written
 * @param database the defaults of the table's database
 * @param parents each parent table as written, and as it was understood
 */
record FinishedTable(
    Span at,
    Dialect dialect,
    Environment environment,
    Database database,
    ObjectName name,
    IfPresent ifPresent,
    Map<ObjectName, ObjectName> parents,
    Table table,
    List<Located<ForeignKeyDefinition>> foreignKeys) {

  /** The others read other objects, or hold places in the source that would have to move. */
  static boolean standsAlone(CreateTable create, Table table, Flavor flavor) {
    boolean usesSequences = flavor.has(SEQUENCES) && !table.sequences().isEmpty();
    return create.query() == null && create.partitioning() == null && !usesSequences;
  }

  /** Whether the text gives the same table where {@code run} has it, under {@code qualified}. */
  boolean holdsFor(ObjectName qualified, StatementContext run) {
    String home = ObjectStore.databaseOf(qualified);
    if (!hasSettingsOf(run.environment()) || !database.equals(run.database(home))) {
      return false;
    }
    for (Map.Entry<ObjectName, ObjectName> parent : parents.entrySet()) {
      if (!run.parent(parent.getKey(), home).equals(parent.getValue())) {
        return false;
      }
    }
    return true;
  }

  private boolean hasSettingsOf(Environment other) {
    boolean sameZone =
        environment.zone().equals(other.zone()) && environment.zoneStated() == other.zoneStated();
    boolean sameVariables =
        environment.charsets().equals(other.charsets())
            && environment.variables().hasValuesOf(other.variables());
    return sameZone && sameVariables && environment.described() == other.described();
  }

  Span spanIn(Batch batch) {
    return new Span(batch, at.start(), at.end());
  }

  List<Located<ForeignKeyDefinition>> foreignKeysIn(Batch batch) {
    List<Located<ForeignKeyDefinition>> moved = new ArrayList<>(foreignKeys.size());
    for (Located<ForeignKeyDefinition> each : foreignKeys) {
      moved.add(new Located<>(new Span(batch, each.at().start(), each.at().end()), each.value()));
    }
    return moved;
  }

  /** The table with the file and lines that the same text has in another batch. */
  Table tableIn(Batch batch) {
    Table.Builder copy = table.toBuilder();
    copy.origin = moved(table.origin(), batch);
    copy.columns.replaceAll(
        column -> {
          Column.Builder placed = column.toBuilder();
          placed.origin = moved(column.origin(), batch);
          return placed.build();
        });
    copy.indexes.replaceAll(
        index ->
            new Index(
                index.name(), index.shape(), index.remembered(), moved(index.origin(), batch)));
    return copy.build();
  }

  /** What the server adds, such as a generated primary key, may be written nowhere. */
  private Origin moved(Origin origin, Batch batch) {
    Location old = origin.location();
    return old.file().equals(at.batch().file())
        ? new Origin(
            new Location(batch.file(), old.line() - at.batch().line() + batch.line()), null)
        : origin;
  }
}
