package dev.schemadiff.internal.lint.upgrade;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.model.internal.print.ElementPrinter;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.Statement.CreateTable;
import dev.schemadiff.model.internal.syntax.TableElement;
import dev.schemadiff.model.internal.syntax.TableElement.CheckDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.IndexDefinition;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.Refusal;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Creates a table on the target's model. A refusal points at a line of the statement, and so at one
 * column, index or check. That part is reported and taken out, and the rest is tried again.
 */
final class TableTrial {
  private final MovingTable table;
  private final Move move;
  private final Set<Message> reported = new HashSet<>();

  private TableTrial(MovingTable table) {
    this.table = table;
    this.move = table.move;
  }

  static void create(MovingTable table, TargetServer target) {
    TableTrial trial = new TableTrial(table);
    Table before;
    do {
      before = table.tried;
      CreateTable create = DumpedTable.statement(table.name, before, table.move);
      target.run(create).ifPresent(refusal -> trial.takeOut(create, refusal));
    } while (!table.tried.equals(before));
  }

  /**
   * The statement has a line for its name, for each element and for its options, then partitions.
   */
  private void takeOut(CreateTable create, Refusal refusal) {
    ElementPrinter printer = new ElementPrinter(move.from);
    long line = refusal.location().line() - create.name().toString().lines().count();
    if (line <= 0) {
      passOver(table.subject, refusal, copy -> {});
      return;
    }
    for (Located<TableElement> element : create.elements()) {
      line -= printer.print(element.value()).lines().count();
      if (line <= 0) {
        takeOut(element.value(), refusal);
        return;
      }
    }
    passOver(
        table.subject,
        refusal,
        line > 1
            ? copy -> copy.partitioning = null
            : copy -> {
              copy.options = Map.of();
              copy.engineOptions = Map.of();
            });
  }

  private void takeOut(TableElement element, Refusal refusal) {
    if (element instanceof ColumnDefinition definition) {
      Column column = table.tried.column(definition.column().name()).orElseThrow();
      passOver(table.subject.column(column.name()), refusal, simplifying(column));
    } else if (element instanceof IndexDefinition definition) {
      Index index =
          requireNonNull(table.tried.indexes().get(fold(requireNonNull(definition.name()))));
      passOver(table.subject.index(index.name()), refusal, MovingTable.dropping(index));
    } else if (element instanceof CheckDefinition definition) {
      String name = requireNonNull(definition.name());
      passOver(
          table.subject.check(name),
          refusal,
          copy -> copy.checks.removeIf(check -> check.name().equals(name)));
    } else {
      passOver(
          table.subject,
          refusal,
          copy -> {
            copy.periods.clear();
            copy.indexes.removeIf(
                index -> index.shape().parts().stream().anyMatch(KeyPart::period));
          });
    }
  }

  /** A column stays, as others may read it. It loses its attributes, and after them its type. */
  private Consumer<Table.Builder> simplifying(Column column) {
    Column.Builder bare = new Column.Builder(column.name(), column.type());
    bare.collation = column.collation();
    bare.nullable = column.nullable();
    Consumer<Table.Builder> change =
        copy ->
            copy.columns.replaceAll(
                each -> each.name().equals(column.name()) ? bare.build() : each);
    if (!bare.build().equals(column)) {
      return change;
    }
    bare.type = DataType.of(TypeKind.INT);
    bare.collation = null;
    return table.tried.indexes().values().stream()
        .filter(index -> Names.contains(index.shape().columns(), column.name()))
        .map(MovingTable::dropping)
        .reduce(change, Consumer::andThen);
  }

  private void passOver(Subject subject, Refusal refusal, Consumer<Table.Builder> change) {
    Finding finding = move.refusal(UpgradeRules.REFUSED, subject, refusal);
    if (reported.add(finding.message())) {
      move.report(finding);
    }
    table.tried = table.tried.with(change);
  }
}
