package dev.schemadiff.internal.pull.edit;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.pull.outline.Written;
import dev.schemadiff.internal.pull.outline.Written.Role;
import dev.schemadiff.internal.pull.table.TableEditor;
import dev.schemadiff.internal.pull.text.CreateTableText;
import dev.schemadiff.internal.pull.text.ItemList;
import dev.schemadiff.internal.pull.text.ItemList.Item;
import dev.schemadiff.internal.pull.text.Snippet;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A dump first creates a stand-in for each view, so that views can read each other in any order:
 *
 * <pre>CREATE VIEW `v` AS SELECT 1 AS `id`, 1 AS `total`</pre>
 *
 * Older ones make it a table. This gives it the columns that the view is to have.
 */
final class StandIns {
  private StandIns() {}

  static void update(Workspace workspace, ObjectName name, View view, Written definition) {
    List<String> columns =
        view.query().fields().orElse(List.of()).stream().map(field -> field.name()).toList();
    for (Written standIn : workspace.outline.about(ObjectKind.VIEW, name)) {
      if (!columns.isEmpty() && standIn.is(Role.CREATE) && !standIn.equals(definition)) {
        listOf(standIn).ifPresent(list -> update(workspace, standIn, list, columns));
      }
    }
  }

  private static Optional<ItemList> listOf(Written standIn) {
    Snippet sql = standIn.snippet();
    if (TableEditor.listsColumns(standIn)) {
      return Optional.of(CreateTableText.of(sql).elements());
    }
    int first = sql.find(0, "SELECT") + 1;
    boolean isOfConstants = first < sql.size() && sql.find(first, "FROM") == sql.size();
    return isOfConstants ? Optional.of(new ItemList(sql, first, sql.size())) : Optional.empty();
  }

  private static void update(
      Workspace workspace, Written standIn, ItemList list, List<String> columns) {
    boolean isTable = standIn.kind() == ObjectKind.TABLE;
    Map<String, Item> written = new LinkedHashMap<>();
    String mark = "";
    for (Item item : list.items()) {
      // The last item of a view has the end of the version comment.
      String text = item.text().replaceFirst("\\s*\\*/$", "");
      mark = item.text().substring(text.length());
      item.setText(text);
      Snippet column = workspace.style().snippet(text);
      written.put(column.token(isTable ? 0 : column.size() - 1).value(), item);
    }
    if (List.copyOf(written.keySet()).equals(columns)) {
      return;
    }
    Item previous = null;
    for (String column : columns) {
      Item item = written.remove(column);
      if (item == null) {
        item =
            list.add(
                previous, isTable ? quote(column) + " tinyint NOT NULL" : "1 AS " + quote(column));
      }
      list.move(item, previous);
      previous = item;
    }
    written.forEach((column, item) -> list.remove(item, column));
    requireNonNull(previous).setText(previous.text() + mark);
    workspace.replace(standIn, list.toString());
  }
}
