package dev.schemadiff.flyway.internal.write;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The plan for the next migration of a history.
 *
 * @param repeated the views of repeatable migrations that the new one creates too
 * @param viewWarnings about the views that it should create, but cannot
 * @param leftToRepeatables the differences that only an edit of a repeatable migration or a
 *     callback can remove
 */
record NextPlan(
    Migration migration,
    Set<ObjectName> repeated,
    List<Diagnostic> viewWarnings,
    List<Diagnostic> leftToRepeatables) {
  List<Diagnostic> warnings() {
    return Stream.of(migration.comparison().warnings(), viewWarnings, leftToRepeatables)
        .flatMap(Collection::stream)
        .toList();
  }

  NextPlan with(Migration other) {
    return new NextPlan(other, repeated, viewWarnings, leftToRepeatables);
  }

  boolean isUpToDate() {
    return migration.steps().isEmpty() && leftToRepeatables.isEmpty();
  }

  /**
   * The schema that an undo migration returns to. It keeps the repeated views, as their own
   * migration will not run again.
   */
  Schema beforeUndo() {
    Comparison comparison = migration.comparison();
    if (repeated.isEmpty()) {
      return comparison.old();
    }
    return comparison
        .old()
        .mapDatabases(
            (name, database) -> {
              List<SchemaObject> objects = new ArrayList<>(database.objects().values());
              for (ObjectName view : repeated) {
                if (Schema.databaseOf(view).equals(name)) {
                  comparison.target().find(ObjectKind.VIEW, view).ifPresent(objects::add);
                }
              }
              return database.withObjects(objects);
            });
  }
}
