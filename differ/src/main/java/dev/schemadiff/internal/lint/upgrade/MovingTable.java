package dev.schemadiff.internal.lint.upgrade;

import dev.schemadiff.internal.align.ShowCreateGaps;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * A table on its way to the target. Each cause of refusal is taken out of it once it is found, so
 * that the next can show, and so that nothing is reported that merely follows from it.
 */
final class MovingTable {
  final Move move;
  final ObjectName name;
  final Subject subject;
  final Table original;

  /** The findings that {@link #fixed} puts right. They are reported when their fix is planned. */
  final List<Finding> mended = new ArrayList<>();

  /** The table as the fix leaves it on the present server. */
  Table fixed;

  /** That table without the causes that have no fix. */
  Table tried;

  MovingTable(Named<Table> table, Move move) {
    this.move = move;
    name = table.name();
    subject = Subject.of(table);
    original = ShowCreateGaps.fillIn(table.object(), null);
    fixed = original;
    tried = original;
  }

  /** Notes a cause, and the change that is its fix. */
  void mend(Finding finding, Consumer<Table.Builder> change) {
    mended.add(finding);
    fixed = fixed.with(change);
    tried = tried.with(change);
  }

  /** Reports a cause that has no mechanical fix. The change only gets it out of the way. */
  void passOver(Finding finding, Consumer<Table.Builder> change) {
    move.report(finding);
    tried = tried.with(change);
  }

  static Consumer<Table.Builder> changing(Column column, Consumer<Column.Builder> change) {
    return table ->
        table.columns.replaceAll(
            each -> each.name().equals(column.name()) ? each.with(change) : each);
  }

  static Consumer<Table.Builder> changing(Index index, IndexShape shape) {
    return table ->
        table.indexes.replaceAll(
            each -> each.name().equals(index.name()) ? each.withShape(shape) : each);
  }

  /** An AUTO_INCREMENT column needs its index, so it goes without that attribute too. */
  static Consumer<Table.Builder> dropping(Index index) {
    return table -> {
      table.indexes.removeIf(each -> each.name().equals(index.name()));
      table.columns.replaceAll(
          column ->
              Names.contains(index.shape().columns(), column.name())
                  ? column.with(copy -> copy.autoIncrement = false)
                  : column);
    };
  }
}
