package dev.schemadiff.internal.plan;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.SchemaChanges;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The changes to whole tables, views, sequences and stored programs, as the planners ask for them.
 */
public final class ChangedObjects {
  private final List<Change.OfObject> changes = new ArrayList<>();

  public ChangedObjects(SchemaChanges all, Schema target) {
    for (Change change : all.all()) {
      // DROP DATABASE drops what the database holds.
      if (change instanceof Change.OfObject object
          && target.databases().containsKey(Schema.databaseOf(object.name()))) {
        changes.add(object);
      }
    }
  }

  /** The new definitions of those that are created or redefined, in the new schema's order. */
  public <T extends SchemaObject> List<Named<T>> createdOrRedefined(Class<T> type) {
    return select(
        type,
        change ->
            change instanceof Change.ObjectCreated || change instanceof Change.ObjectRedefined);
  }

  /** Those that need a DROP of their own, in the old schema's order. */
  public <T extends SchemaObject> List<Named<T>> dropped(Class<T> type) {
    return select(type, Change.ObjectDropped.class::isInstance);
  }

  private <T extends SchemaObject> List<Named<T>> select(Class<T> type, Predicate<Change> wanted) {
    return changes.stream()
        .filter(change -> wanted.test(change) && type.isInstance(change.object()))
        .map(change -> new Named<>(change.name(), type.cast(change.object())))
        .toList();
  }
}
