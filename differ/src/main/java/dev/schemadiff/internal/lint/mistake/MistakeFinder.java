package dev.schemadiff.internal.lint.mistake;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Inspection;
import dev.schemadiff.internal.lint.Inspector;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.SchemaObject;
import java.util.Optional;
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

  /** A mistake as ALTER gives it, which may be with another error number than CREATE. */
  default Finding inAlter(Finding mistake) {
    return mistake;
  }

  /** The session variable that decides whether the server refuses these, if one does. */
  default Optional<String> dependsOnVariable() {
    return Optional.empty();
  }

  /**
   * A source that sets the variable may well run, so its mistakes are only warnings here. A plan
   * does not repeat that SET, so they still stop a plan.
   */
  @Override
  default void inspect(Inspection inspection) {
    boolean mayRun = dependsOnVariable().filter(inspection.side().journal()::hasSet).isPresent();
    for (Named<T> named : inspection.all(type())) {
      find(
          new Definition<>(
              named.name(),
              named.object(),
              inspection.schema(),
              inspection.server(),
              inspection.options()),
          mistake -> inspection.report(mayRun ? mistake.unsure() : mistake));
    }
  }
}
