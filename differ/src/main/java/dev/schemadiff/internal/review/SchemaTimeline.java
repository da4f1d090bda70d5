package dev.schemadiff.internal.review;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.catalog.Journal;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.ObjectKey;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The schema before and after each new statement. Only the edits are kept, and a schema is put
 * together when it is asked for, as few statements need one.
 */
final class SchemaTimeline {
  private final List<Journal.Edit> edits = new ArrayList<>();

  /** The objects of each database after the first {@link #position} edits. */
  private final Map<String, Map<ObjectKey, SchemaObject>> objects = new HashMap<>();

  private int position;
  private Moment latest;

  /** The moment that was asked for last. */
  private Moment remembered;

  private Schema schemaOfRemembered;

  SchemaTimeline(Schema start) {

    start
        .databases()
        .forEach((name, database) -> objects.put(name, new LinkedHashMap<>(database.objects())));
    latest = new Moment(0, start.withoutObjects().databases());
    remembered = latest;
    schemaOfRemembered = start;
  }

  /** A point between two statements. */
  final class Moment implements Supplier<Schema> {
    private final int editsMade;
    private final Map<String, Database> databases;

    private Moment(int editsMade, Map<String, Database> databases) {
      this.editsMade = editsMade;
      this.databases = databases;
    }

    /** The defaults of the databases, without their objects. */
    Map<String, Database> databases() {
      return databases;
    }

    @Override
    public Schema get() {
      return schemaAt(this);
    }
  }

  Moment latest() {
    return latest;
  }

  /** Adds what a statement has done, and returns the moment after it. */
  Moment add(List<Journal.Edit> made, Map<String, Database> databases) {
    if (!made.isEmpty() || !databases.equals(latest.databases)) {
      edits.addAll(made);
      latest = new Moment(edits.size(), databases);
    }
    return latest;
  }

  private synchronized Schema schemaAt(Moment moment) {
    if (!moment.equals(remembered)) {
      for (; position < moment.editsMade; position++) {
        Journal.Edit edit = edits.get(position);
        replace(edit.name(), edit.before(), edit.after());
      }
      for (; position > moment.editsMade; position--) {
        Journal.Edit edit = edits.get(position - 1);
        replace(edit.name(), edit.after(), edit.before());
      }
      remembered = moment;
      schemaOfRemembered =
          new Schema(moment.databases)
              .mapDatabases(
                  (name, database) ->
                      database.withObjects(objects.getOrDefault(name, Map.of()).values()));
    }
    return schemaOfRemembered;
  }

  private void replace(ObjectName name, @Nullable SchemaObject from, @Nullable SchemaObject to) {
    Map<ObjectKey, SchemaObject> database =
        objects.computeIfAbsent(Schema.databaseOf(name), unused -> new LinkedHashMap<>());
    if (to == null) {
      database.remove(requireNonNull(from).key());
    } else {
      database.put(to.key(), to);
    }
  }
}
