package dev.schemadiff.internal.pull.edit;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.plan.SessionNeeds;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.pull.outline.Written;
import dev.schemadiff.internal.pull.outline.Written.Role;
import dev.schemadiff.internal.pull.table.TableEditor;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What the foreign keys of one table need, so that a server takes the script as it stands. */
record ForeignKeyNeeds(Workspace workspace, Layout layout, ObjectName child)
    implements TableEditor.Parents {
  @Override
  public Optional<Written> after(Reference reference, Written statement) {
    return Optional.of(reference.parent().in(child.database()))
        .filter(parent -> !parent.equals(child) && statement.session().checksForeignKeys())
        .flatMap(parent -> layout.completion(parent, statement.outline()))
        .filter(end -> !statement.follows(end));
  }

  /** A variable that the file sets by itself is left to that. */
  @Override
  public Map<String, String> settings(Reference reference, Written statement) {
    ForeignKey key = new ForeignKey("", reference);
    Step alter =
        Step.of(AlterTable.of(child, List.of(new AddElement(Definitions.foreignKey(key, child)))));
    Map<String, String> settings =
        new TreeMap<>(
            SessionNeeds.forForeignKeys(
                    alter, child, List.of(key), workspace.source(), workspace.flavor())
                .settings());
    settings.keySet().removeIf(variable -> isSetAt(statement, variable));
    return settings;
  }

  private static boolean isSetAt(Written statement, String variable) {
    if (variable.equals("foreign_key_checks")) {
      return !statement.session().checksForeignKeys();
    }
    return statement.outline().statements().stream()
        .limit(statement.index())
        .filter(one -> one.is(Role.SET))
        .map(one -> fold(one.text()))
        .anyMatch(set -> set.contains(variable) && !set.contains("@schemadiff_"));
  }
}
