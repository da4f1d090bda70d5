package dev.schemadiff.internal.apply;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.read.Reading;
import dev.schemadiff.internal.read.Side;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import java.util.List;
import java.util.Optional;

/** Adjusts the two schemas, so that their plan takes up what an interrupted run has left. */
record InterruptedWork(Notes notes) {
  Reading in(Reading reading) {
    if (!notes.needsTidying()) {
      return reading;
    }
    Side live = reading.sides().get(0);
    Side wanted = reading.sides().get(1);
    Schema old =
        withoutNotes(live.schema())
            .mapObjects(
                (name, object) ->
                    object instanceof Table table ? unfilled(table, wanted.schema()) : object);
    Schema fresh = wanted.schema().mapObjects((name, object) -> withNotedDefiner(object, old));
    return new Reading(
        reading.server(),
        reading.flavorOrigin(),
        List.of(live.withSchema(old), wanted.withSchema(fresh)));
  }

  private static Schema withoutNotes(Schema schema) {
    return schema.mapDatabases(
        (name, database) ->
            database.withObjects(
                database.objects().values().stream()
                    .filter(object -> !object.name().startsWith(Notes.TABLE))
                    .toList()));
  }

  /**
   * A column that has its default and not yet its values would be no difference. It is taken to
   * lack the default too, which the plan then sets once more.
   */
  private Table unfilled(Table table, Schema wanted) {
    return table.with(
        changed ->
            changed.columns.replaceAll(
                column ->
                    isUnfilled(table, column, wanted)
                        ? column.with(empty -> empty.defaultValue = DefaultValue.NULL)
                        : column));
  }

  private boolean isUnfilled(Table table, Column column, Schema wanted) {
    return column.nullable()
        && notes.get(new Notes.Key(Notes.Topic.FILL, table.name(), fold(column.name()))).isPresent()
        && find(wanted, table)
            .flatMap(other -> ((Table) other).column(column.name()))
            .filter(other -> other.defaultValue().equals(column.defaultValue()))
            .isPresent();
  }

  /** A program that was dropped and not created again still gets the definer that it had. */
  private SchemaObject withNotedDefiner(SchemaObject object, Schema old) {
    if (!(object instanceof Program program) || program.definer() != null) {
      return object;
    }
    return notes
        .get(new Notes.Key(Notes.Topic.DEFINER, program.name(), program.kind().name()))
        .filter(definer -> definer.matches("(?s)`([^`]|``)*+`(@`([^`]|``)*+`)?"))
        .filter(definer -> find(old, program).isEmpty())
        .map(program::withDefiner)
        .orElse(program);
  }

  /** Each side has one database, whatever its name. */
  private static Optional<SchemaObject> find(Schema schema, SchemaObject like) {
    return schema.databases().keySet().stream()
        .flatMap(
            database -> schema.find(like.kind(), Schema.nameIn(database, like.name())).stream())
        .findFirst();
  }
}
