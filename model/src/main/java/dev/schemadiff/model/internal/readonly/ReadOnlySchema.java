package dev.schemadiff.model.internal.readonly;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Schema;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The public form of a schema. The differ extends it, to remember where the schema came from. */
public class ReadOnlySchema implements dev.schemadiff.model.Schema {
  private final Flavor flavor;
  private final List<Diagnostic> diagnostics;
  private final List<dev.schemadiff.model.Database> databases;
  private final List<dev.schemadiff.model.SchemaObject> objects;

  public ReadOnlySchema(Schema schema, Flavor flavor, List<Diagnostic> diagnostics) {
    this.diagnostics = List.copyOf(diagnostics);
    this.flavor = flavor;
    databases =
        schema.databases().entrySet().stream()
            .map(entry -> ReadOnly.database(entry.getKey(), entry.getValue(), flavor))
            .toList();
    objects = databases.stream().flatMap(database -> database.objects().stream()).toList();
  }

  @Override
  public dev.schemadiff.model.Flavor flavor() {
    return flavor.published();
  }

  @Override
  public List<dev.schemadiff.model.Database> databases() {
    return databases;
  }

  @Override
  public List<dev.schemadiff.model.SchemaObject> objects() {
    return objects;
  }

  @Override
  public List<dev.schemadiff.model.Table> tables() {
    return all(dev.schemadiff.model.Table.class).toList();
  }

  @Override
  public Optional<dev.schemadiff.model.Table> table(String name) {
    return tablesNamed(name).findFirst();
  }

  @Override
  public Optional<dev.schemadiff.model.Table> table(String database, String name) {
    return tablesNamed(name)
        .filter(table -> table.database().equals(Optional.of(database)))
        .findFirst();
  }

  @Override
  public List<dev.schemadiff.model.View> views() {
    return all(dev.schemadiff.model.View.class).toList();
  }

  @Override
  public List<dev.schemadiff.model.Routine> routines() {
    return all(dev.schemadiff.model.Routine.class).toList();
  }

  @Override
  public List<dev.schemadiff.model.Trigger> triggers() {
    return all(dev.schemadiff.model.Trigger.class).toList();
  }

  @Override
  public List<dev.schemadiff.model.Event> events() {
    return all(dev.schemadiff.model.Event.class).toList();
  }

  @Override
  public List<dev.schemadiff.model.Sequence> sequences() {
    return all(dev.schemadiff.model.Sequence.class).toList();
  }

  @Override
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  @Override
  public String toString() {
    return objects.toString();
  }

  private Stream<dev.schemadiff.model.Table> tablesNamed(String name) {
    return all(dev.schemadiff.model.Table.class).filter(table -> table.name().equals(name));
  }

  private <T> Stream<T> all(Class<T> type) {
    return objects.stream().filter(type::isInstance).map(type::cast);
  }
}
