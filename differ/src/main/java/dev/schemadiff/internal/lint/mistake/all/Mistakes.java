package dev.schemadiff.internal.lint.mistake.all;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Inspector;
import dev.schemadiff.internal.lint.mistake.Definition;
import dev.schemadiff.internal.lint.mistake.MistakeFinder;
import dev.schemadiff.internal.lint.query.StatementMistakes;
import dev.schemadiff.internal.lint.query.ViewMistakes;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every finder of mistakes. A plan loads only those for the kinds of object that it creates. */
public final class Mistakes {
  private Mistakes() {}

  /** The finders, as lint runs them. */
  public static List<Inspector> inspectors() {
    List<Inspector> all = new ArrayList<>(ofTables());
    all.addAll(ofViews());
    all.addAll(ofStoredPrograms());
    return all;
  }

  private static List<MistakeFinder<?>> ofTables() {
    return List.of();
  }

  private static List<MistakeFinder<?>> ofViews() {
    return List.of(new ViewMistakes());
  }

  private static List<MistakeFinder<?>> ofStoredPrograms() {
    return List.of(new StatementMistakes());
  }

  /**
   * The mistakes that a statement brings into an object by creating or altering it.
   *
   * @param before the object as it was, if it is altered in place. A mistake that it had already is
   *     left out, as the server has evidently taken it.
   * @param schema the schema after the statement
   */
  public static List<Finding> introduced(
      Named<?> after, @Nullable SchemaObject before, Schema schema, ServerSettings server) {
    List<Finding> mistakes = in(after.name(), after.object(), schema, server);
    if (before != null && !mistakes.isEmpty()) {
      List<Finding> old = in(after.name(), before, schema, server);
      mistakes.removeIf(mistake -> old.stream().anyMatch(other -> isSame(mistake, other)));
    }
    return mistakes;
  }

  private static boolean isSame(Finding left, Finding right) {
    return left.rule().equals(right.rule())
        && left.subject().equals(right.subject())
        && left.detail().equals(right.detail());
  }

  private static List<Finding> in(
      ObjectName name, SchemaObject object, Schema schema, ServerSettings server) {
    List<Finding> mistakes = new ArrayList<>();
    List<MistakeFinder<?>> finders =
        switch (object.kind()) {
          case TABLE -> ofTables();
          case VIEW -> ofViews();
          case SEQUENCE -> List.of();
          default -> ofStoredPrograms();
        };
    for (MistakeFinder<?> finder : finders) {
      run(finder, new Definition<>(name, object, schema, server), mistakes);
    }
    return mistakes;
  }

  private static <T extends SchemaObject> void run(
      MistakeFinder<T> finder, Definition<?> any, List<Finding> mistakes) {
    if (finder.type().isInstance(any.object())) {
      T object = finder.type().cast(any.object());
      finder.find(new Definition<>(any.name(), object, any.schema(), any.server()), mistakes::add);
    }
  }
}
