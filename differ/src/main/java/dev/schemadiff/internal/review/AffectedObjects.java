package dev.schemadiff.internal.review;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.lint.change.ExecutedStatement;
import dev.schemadiff.model.internal.catalog.Journal;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.Trigger;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The objects on which the new migrations may have brought in a finding of lint. Looking at all the
 * others twice, before and after, would take longer than the replay.
 *
 * <p>They are the objects that have been edited, the tables at the other end of their foreign keys,
 * and the views and stored programs whose text has one of their names. Objects are told by name
 * alone, which at worst takes in one too many.
 */
final class AffectedObjects implements Predicate<SchemaObject> {

  private final Set<String> edited = new HashSet<>();
  private final Set<String> parents = new HashSet<>();
  private boolean isEverything;

  AffectedObjects(List<ReplayedStatement> statements) {
    for (ReplayedStatement statement : statements) {
      ExecutedStatement executed = statement.executed();
      if (executed != null) {
        isEverything |= StatementEffects.isOnDatabase(executed.statement());
        executed.edits().forEach(this::add);
      }
    }
  }

  private void add(Journal.Edit edit) {
    edited.add(fold(edit.name().name()));
    Stream.of(edit.before(), edit.after())
        .forEach(object -> parentsOf(object).forEach(parents::add));
  }

  private static Stream<String> parentsOf(@Nullable SchemaObject object) {
    return object instanceof Table table
        ? table.foreignKeys().values().stream().map(key -> fold(key.reference().parent().name()))
        : Stream.empty();
  }

  @Override
  public boolean test(SchemaObject object) {
    String name = fold(object.name());
    if (isEverything || edited.contains(name) || parents.contains(name)) {
      return true;
    }
    if (object instanceof Trigger trigger && edited.contains(fold(trigger.table()))) {
      return true;
    }
    if (object instanceof Program program) {
      // A backtick in a name is doubled in the text.
      String text = fold(program.text().text()).replace("``", "`");
      return edited.stream().anyMatch(text::contains);
    }
    return parentsOf(object).anyMatch(edited::contains);
  }
}
