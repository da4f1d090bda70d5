package dev.schemadiff.internal.lint.mistake.all;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Inspector;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.mistake.Definition;
import dev.schemadiff.internal.lint.mistake.MistakeFinder;
import dev.schemadiff.internal.lint.mistake.program.EventSchedules;
import dev.schemadiff.internal.lint.mistake.program.ProgramMistakes;
import dev.schemadiff.internal.lint.mistake.table.ExpressionMistakes;
import dev.schemadiff.internal.lint.mistake.table.OptionMistakes;
import dev.schemadiff.internal.lint.mistake.table.PartitionFunctions;
import dev.schemadiff.internal.lint.mistake.table.TimestampDefaults;
import dev.schemadiff.internal.lint.query.StatementMistakes;
import dev.schemadiff.internal.lint.query.ViewMistakes;
import dev.schemadiff.model.internal.catalog.Journal;
import dev.schemadiff.model.internal.schema.Event;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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
    return List.of(
        new ExpressionMistakes(),
        new TimestampDefaults(),
        new PartitionFunctions(),
        new OptionMistakes());
  }

  private static List<MistakeFinder<?>> ofViews() {
    return List.of(new ViewMistakes());
  }

  private static List<MistakeFinder<?>> ofStoredPrograms() {
    return List.of(new ProgramMistakes(), new EventSchedules(), new StatementMistakes());
  }

  /**
   * The mistakes that a statement brings into an object by creating or altering it.
   *
   * @param after the object, in the schema that the statement leaves
   * @param before the object as it was, if it is altered in place. A mistake that it had already is
   *     left out, unless its column, index, check or body is changed.
   */
  public static List<Finding> introduced(Definition<?> after, @Nullable SchemaObject before) {
    List<MistakeFinder<?>> finders =
        switch (after.object().kind()) {
          case TABLE -> ofTables();
          case VIEW -> ofViews();
          case SEQUENCE -> List.of();
          default -> ofStoredPrograms();
        };
    List<Finding> mistakes = new ArrayList<>();
    for (MistakeFinder<?> finder : finders) {
      List<Finding> found = run(finder, after, after.object());
      if (before != null && !found.isEmpty()) {
        List<Finding> old = run(finder, after, before);
        found.removeIf(
            mistake ->
                old.stream().anyMatch(other -> isSame(mistake, other))
                    && Objects.equals(holder(mistake, before), holder(mistake, after.object())));
        found.replaceAll(finder::inAlter);
      }
      mistakes.addAll(found);
    }
    return mistakes;
  }

  /** Whether a source has set the session variable that decides if this is refused. */
  public static boolean mayBeAllowedBySet(Finding mistake, Journal journal) {
    return ofTables().stream()
        .filter(finder -> finder.rules().contains(mistake.rule()))
        .anyMatch(finder -> finder.dependsOnVariable().filter(journal::hasSet).isPresent());
  }

  private static boolean isSame(Finding left, Finding right) {
    return left.rule().equals(right.rule())
        && left.subject().equals(right.subject())
        && left.detail().equals(right.detail());
  }

  /**
   * The part of an object that a statement must write anew to change it, and that has a mistake.
   */
  private static @Nullable Object holder(Finding mistake, SchemaObject object) {
    if (object instanceof Event event) {
      return event.body();
    }
    Subject.Part part = mistake.subject().part();
    if (part == null || !(object instanceof Table table)) {
      return null;
    }
    return switch (part.kind()) {
      case COLUMN -> table.column(part.name()).orElse(null);
      case INDEX -> table.indexes().get(fold(part.name()));
      default -> table.checks().get(fold(part.name()));
    };
  }

  private static <T extends SchemaObject> List<Finding> run(
      MistakeFinder<T> finder, Definition<?> setting, SchemaObject object) {
    List<Finding> mistakes = new ArrayList<>(0);
    if (finder.type().isInstance(object)) {
      finder.find(
          new Definition<>(
              setting.name(),
              finder.type().cast(object),
              setting.schema(),
              setting.server(),
              setting.options()),
          mistakes::add);
    }
    return mistakes;
  }
}
