package dev.schemadiff.internal.lint.table;

import dev.schemadiff.internal.lint.Inspection;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.place.Places;
import dev.schemadiff.internal.lint.place.Version;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the rules on tables need to know of the whole schema. It is worked out once for all. */
public final class InspectedSchema {
  private final Inspection inspection;
  private final Places places;
  private final KnownCollations collations;
  private final Map<ObjectName, Set<ObjectName>> children = new HashMap<>();
  private @Nullable Map<ObjectName, ObjectName> byFormerName;

  public InspectedSchema(Inspection inspection) {
    this.inspection = inspection;
    places = new Places(inspection.side());
    collations = new KnownCollations(inspection, places);
    for (Named<Table> child : inspection.schema().all(Table.class)) {
      for (ForeignKey foreignKey : child.object().foreignKeys().values()) {
        children
            .computeIfAbsent(
                parentName(child.name(), foreignKey.reference()), name -> new HashSet<>())
            .add(child.name());
      }
    }
  }

  public Inspection inspection() {
    return inspection;
  }

  public KnownCollations collations() {
    return collations;
  }

  public InspectedTable inspect(Named<Table> table) {
    return new InspectedTable(
        this, table.name(), table.object(), WrittenTable.of(places.versionsOf(Subject.of(table))));
  }

  public Optional<Named<Table>> table(ObjectName name) {
    return inspection.schema().table(name).map(table -> new Named<>(name, table));
  }

  /** The table that has a name, or else the one that had it before it was renamed. */
  public Optional<Named<Table>> tableOnceNamed(ObjectName written) {
    ObjectName name =
        new ObjectName(written.database(), inspection.server().stored(written.name()));
    return table(name).or(() -> Optional.ofNullable(byFormerName().get(name)).flatMap(this::table));
  }

  private Map<ObjectName, ObjectName> byFormerName() {
    if (byFormerName == null) {
      byFormerName = new HashMap<>();
      for (Named<Table> table : inspection.schema().all(Table.class)) {
        for (Version version : places.versionsOf(Subject.of(table))) {
          byFormerName.put(
              new ObjectName(table.name().database(), version.after().name()), table.name());
        }
      }
    }
    return byFormerName;
  }

  public static ObjectName parentName(ObjectName child, Reference reference) {
    return reference.parent().in(child.database()).relativeTo(Schema.UNNAMED);
  }

  /** Some tables with their parents and children: all that an ALTER TABLE on them depends on. */
  Schema around(Collection<ObjectName> tables) {
    Set<ObjectName> names = new HashSet<>(tables);
    for (ObjectName name : tables) {
      names.addAll(children.getOrDefault(name, Set.of()));
      for (ForeignKey foreignKey : table(name).orElseThrow().object().foreignKeys().values()) {
        names.add(parentName(name, foreignKey.reference()));
      }
    }
    return inspection
        .schema()
        .mapDatabases(
            (database, all) ->
                all.withObjects(
                    Stream.<SchemaObject>concat(
                            names.stream()
                                .filter(name -> Schema.databaseOf(name).equals(database))
                                .flatMap(name -> all.table(name.name()).stream()),
                            sequencesIn(database, tables))
                        .toList()));
  }

  private Stream<SchemaObject> sequencesIn(String database, Collection<ObjectName> tables) {
    return tables.stream()
        .flatMap(
            name ->
                table(name).orElseThrow().object().sequences().stream()
                    .map(sequence -> sequence.in(name.database())))
        .filter(sequence -> Schema.databaseOf(sequence).equals(database))
        .flatMap(sequence -> inspection.schema().find(ObjectKind.SEQUENCE, sequence).stream());
  }
}
