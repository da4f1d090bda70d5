package dev.schemadiff.internal.lint.mistake;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Inspection;
import dev.schemadiff.internal.lint.Inspector;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.SchemaObject;
import java.util.function.Consumer;

/**
 * Finds what a server would refuse in one object, though the catalog takes it.
 *
 * <p>A mistake is a {@link Finding}. One at the level ERROR says that the server certainly refuses
 * the definition, and stops a plan that would create it. Any other is a warning there.
 */
public interface MistakeFinder<T extends SchemaObject> extends Inspector {
  /** The objects that it looks at. */
  Class<T> type();

  void find(Definition<T> definition, Consumer<Finding> mistakes);

  @Override
  default void inspect(Inspection inspection) {
    for (Named<T> named : inspection.all(type())) {
      find(
          new Definition<>(named.name(), named.object(), inspection.schema(), inspection.server()),
          inspection::report);
    }
  }
}
