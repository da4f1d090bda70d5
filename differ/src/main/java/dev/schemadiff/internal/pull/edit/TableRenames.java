package dev.schemadiff.internal.pull.edit;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.pull.files.SchemaFile;
import dev.schemadiff.internal.pull.outline.FileOutline;
import dev.schemadiff.internal.pull.outline.Written;
import dev.schemadiff.internal.pull.outline.Written.Role;
import dev.schemadiff.internal.pull.table.TableChange;
import dev.schemadiff.internal.pull.text.Splices;
import dev.schemadiff.internal.pull.text.Style;
import dev.schemadiff.model.internal.lex.RenameHint;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Code;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Takes a dropped table and a new one with the very same columns for one that has been renamed, so
 * that it keeps its place, its comments and its rows in the files.
 */
final class TableRenames {
  private TableRenames() {}

  /** The dropped tables, each with the new one. Where several could be meant, none is paired. */
  static Map<Mismatch, Mismatch> find(List<Mismatch> mismatches) {
    Map<List<Object>, List<Mismatch>> alike = new LinkedHashMap<>();
    for (Mismatch one : mismatches) {
      SchemaObject only =
          one.before() == null ? one.after() : one.after() == null ? one.before() : null;
      if (only instanceof Table table) {
        alike
            .computeIfAbsent(
                List.of(Schema.databaseOf(one.name()), table.columns()), key -> new ArrayList<>())
            .add(one);
      }
    }
    Map<Mismatch, Mismatch> pairs = new LinkedHashMap<>();
    for (List<Mismatch> group : alike.values()) {
      if (group.size() == 2 && group.get(0).before() == null && group.get(1).after() == null) {
        pairs.put(group.get(1), group.get(0));
      }
    }
    return pairs;
  }

  /** Gives the new name to the file, and to the statements that do not define the table. */
  static void renameAround(Workspace workspace, Mismatch dropped, Mismatch added) {
    Written create = workspace.defining(dropped).get(0);
    for (Written statement : workspace.outline.about(ObjectKind.TABLE, dropped.name())) {
      int start = statement.extent().start();
      if (!statement.is(Role.CREATE) && !statement.is(Role.ALTER)) {
        FileOutline.placeOfName(statement.text(), dropped.name().name())
            .ifPresent(
                place ->
                    workspace
                        .edits
                        .of(statement)
                        .replace(
                            start + place.start(),
                            start + place.end(),
                            workspace.style().name(added.name().name())));
      }
    }
    SchemaFile file = create.outline().file();
    if (workspace.files.isFolder() && file.path().endsWith(dropped.name().name() + ".sql")) {
      workspace.edits.renameFile(file, added.name().name());
    }
    warn(workspace, create, added.subject().toString(), dropped.name().name());
  }

  static String renamed(String statement, TableChange change, Style style) {
    return FileOutline.placeOfName(statement, change.before().name())
        .map(
            place ->
                new Splices(statement)
                    .replace(place.start(), place.end(), style.name(change.after().name()))
                    .apply())
        .orElse(statement);
  }

  /** A pull writes no hint, as it cannot know that the rows were kept. */
  static void warn(Workspace workspace, Written create, String what, String oldName) {
    workspace.warn(
        Code.RENAME_HINT,
        create.outline().file().name(),
        what
            + " takes the place of "
            + quote(oldName)
            + "; if it was renamed, add \""
            + RenameHint.comment(oldName)
            + "\" to it, so that other databases keep their data");
  }
}
