package dev.schemadiff.internal.apply;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.text.ObjectName;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Notes the foreign keys that a plan adds although the new schema does not state them so. They are
 * kept ones, which it first drops to change their columns. If the run stops in between, neither the
 * database nor the new schema has them.
 */
final class ForeignKeyNotes {
  /** No name can hold this character. */
  private static final String SEPARATOR = "\0";

  /** The name, the two actions, and the parent's database and name come before the columns. */
  private static final int FIRST_COLUMN = 5;

  private ForeignKeyNotes() {}

  static void write(Session session, LivePlan plan) throws SQLException {
    Comparison comparison = plan.migration().comparison();
    if (!comparison.options().align().keepsAnything()) {
      return;
    }
    List<Change.ForeignKeyAdded> unstated =
        plan.steps().stream()
            .flatMap(step -> step.statementChanges().changes(Change.ForeignKeyAdded.class).stream())
            .filter(added -> !isStated(added, comparison.fresh()))
            .toList();
    if (unstated.isEmpty() || !new NeededPrivileges(session, plan).mayKeepNotes()) {
      return;
    }
    for (Change.ForeignKeyAdded added : unstated) {
      Notes.Key key =
          new Notes.Key(Notes.Topic.FOREIGN_KEY, added.table().name(), fold(added.after().name()));
      plan.notes().put(session, key, text(added.after()));
    }
  }

  private static boolean isStated(Change.ForeignKeyAdded added, Schema fresh) {
    return fresh
        .table(added.table())
        .filter(table -> table.foreignKeys().containsValue(added.after()))
        .isPresent();
  }

  /** By the names of their tables. */
  static Map<String, List<ForeignKey>> read(Notes notes) {
    return notes.keys(Notes.Topic.FOREIGN_KEY).stream()
        .sorted(Comparator.comparing(Notes.Key::part))
        .collect(
            Collectors.groupingBy(
                Notes.Key::object,
                Collectors.mapping(
                    key -> parse(notes.get(key).orElseThrow()), Collectors.toList())));
  }

  private static String text(ForeignKey foreignKey) {
    Reference reference = foreignKey.reference();
    List<String> fields =
        new ArrayList<>(
            List.of(
                foreignKey.name(),
                reference.onDelete().name(),
                reference.onUpdate().name(),
                Objects.requireNonNullElse(reference.parent().database(), ""),
                reference.parent().name()));
    fields.addAll(reference.columns());
    fields.addAll(reference.parentColumns());
    return String.join(SEPARATOR, fields);
  }

  private static ForeignKey parse(String text) {
    List<String> fields = List.of(text.split(SEPARATOR, -1));
    int firstOfParent = (FIRST_COLUMN + fields.size()) / 2;
    return new ForeignKey(
        fields.get(0),
        new Reference(
            fields.subList(FIRST_COLUMN, firstOfParent),
            new ObjectName(fields.get(3).isEmpty() ? null : fields.get(3), fields.get(4)),
            fields.subList(firstOfParent, fields.size()),
            Reference.Action.valueOf(fields.get(1)),
            Reference.Action.valueOf(fields.get(2))));
  }
}
