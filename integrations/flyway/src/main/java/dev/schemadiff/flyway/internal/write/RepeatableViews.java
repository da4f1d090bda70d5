package dev.schemadiff.flyway.internal.write;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.align.Selection;
import dev.schemadiff.internal.read.NamePattern;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.catalog.Views;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.query.Query;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The views of repeatable migrations that a new versioned migration must create too. Flyway runs a
 * repeatable migration after the versioned ones, and again only if its file changes. So:
 *
 * <ul>
 *   <li>a new view that reads such a view would not find it in a new database;
 *   <li>a view {@code SELECT * FROM item} would keep the columns that it had, and fail (error 1356)
 *       once one of them is dropped.
 * </ul>
 */
final class RepeatableViews {
  private final Comparison comparison;
  private final List<NamePattern> owned;
  private final Consumer<Diagnostic> warnings;
  private final Set<ObjectName> needed = new LinkedHashSet<>();

  /**
   * {@code comparison} leaves out the {@code owned} objects, which repeatable migrations create.
   */
  private RepeatableViews(
      Comparison comparison, List<NamePattern> owned, Consumer<Diagnostic> warnings) {
    this.warnings = warnings;
    this.comparison = comparison;
    this.owned = owned;
  }

  /**
   * {@code afterwards} is what the history gives with the new migration and the repeatable ones.
   */
  static Set<ObjectName> neededBy(
      Comparison comparison,
      Schema afterwards,
      List<NamePattern> owned,
      Selection selection,
      Consumer<Diagnostic> warnings) {
    RepeatableViews views = new RepeatableViews(comparison, owned, warnings);
    views.addStale(afterwards);
    for (Named<View> view : comparison.fresh().all(View.class)) {
      boolean isNewOrChanged =
          comparison
              .old()
              .find(ObjectKind.VIEW, view.name())
              .filter(old -> ((View) old).query().equals(view.object().query()))
              .isEmpty();
      if (!views.isOwned(ObjectKind.VIEW, view.name())
          && selection.selects(view.name(), view.object())
          && isNewOrChanged) {
        views.addWhatItReads(view.name(), view.object());
      }
    }
    views.needed.removeIf(
        name ->
            !selection.selects(name, comparison.fresh().find(ObjectKind.VIEW, name).orElseThrow()));
    return views.needed;
  }

  /** For a repeatable migration that fails once the new one has created its view. */
  static SchemaException cannotBeRepeated(Set<ObjectName> views, SchemaException failure) {
    return Messages.withAdvice(
        Messages.headline(failure),
        "The new migration must create "
            + Quoting.quoteAll(views.stream().map(ObjectName::name).toList())
            + " again, so write CREATE OR REPLACE VIEW in the repeatable migration.");
  }

  /**
   * Finds the views whose {@code *} now stands for other columns. A {@code *} over such a view is
   * stale too, so this repeats until it finds no more.
   */
  private void addStale(Schema afterwards) {
    for (int found = -1; found < needed.size(); ) {
      found = needed.size();
      for (Named<View> view : afterwards.all(View.class)) {
        if (isOwned(ObjectKind.VIEW, view.name()) && starHasChanged(view, afterwards)) {
          addIfItCanBeCreated(view);
        }
      }
    }
  }

  /**
   * The new migration cannot create a view that needs a function or table of a repeatable
   * migration. The user is then told to edit the view's file, which makes Flyway run it again.
   */
  private void addIfItCanBeCreated(Named<View> view) {
    Set<ObjectName> before = Set.copyOf(needed);
    try {
      add(view.name());
    } catch (SchemaException needsMore) {
      needed.retainAll(before);
      warnings.accept(
          view.object()
              .origin()
              .location()
              .warning(
                  Code.REPEATABLE_MIGRATION,
                  "the columns behind the * of "
                      + view.object().key()
                      + " change; edit this file, so that Flyway runs it again"));
    }
  }

  private boolean starHasChanged(Named<View> view, Schema afterwards) {
    Query query = view.object().query();
    Query fixed =
        query.stableUnder(
            read -> {
              ObjectName name = read.in(view.name().database());
              return comparison
                  .old()
                  .table(name)
                  .<SchemaObject>map(table -> table)
                  .or(() -> afterwards.table(name))
                  .or(() -> comparison.old().find(ObjectKind.VIEW, name))
                  .or(() -> afterwards.find(ObjectKind.VIEW, name))
                  .filter(unused -> !needed.contains(name))
                  .flatMap(Views::asRelation);
            });
    return !fixed.text().text().equals(query.text().text());
  }

  private void add(ObjectName name) {
    if (comparison.fresh().find(ObjectKind.VIEW, name).orElse(null) instanceof View view
        && needed.add(name)) {
      addWhatItReads(name, view);
    }
  }

  private void addWhatItReads(ObjectName name, View view) {
    for (ObjectName read : view.query().reads()) {
      ObjectName full = read.in(name.database());
      requireNotOwned(ObjectKind.TABLE, full, view);
      if (isOwned(ObjectKind.VIEW, full)) {
        add(full);
      }
    }
    List<Token> tokens = view.text().tokenList();
    for (int i = 0; i + 1 < tokens.size(); i++) {
      if (tokens.get(i).isName() && tokens.get(i + 1).is("(")) {
        requireNotOwned(
            ObjectKind.FUNCTION, new ObjectName(name.database(), tokens.get(i).value()), view);
      }
    }
  }

  private void requireNotOwned(ObjectKind kind, ObjectName name, View view) {
    if (isOwned(kind, name) && comparison.old().find(kind, name).isEmpty()) {
      throw view.origin()
          .location()
          .error(
              Code.CANNOT_PLAN,
              view.key()
                  + " needs "
                  + kind.noun()
                  + " "
                  + name
                  + ", which a repeatable migration creates only after the versioned ones; create"
                  + " the view in a repeatable migration too, whose name sorts after that one's");
    }
  }

  private boolean isOwned(ObjectKind kind, ObjectName name) {
    return owned.stream().anyMatch(pattern -> pattern.matches(kind.noun(), name));
  }
}
