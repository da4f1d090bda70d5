package dev.schemadiff.internal.plan.table;

import dev.schemadiff.internal.compare.SystemTimeColumns;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Period;
import dev.schemadiff.model.internal.schema.Table;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The ROW START and ROW END columns of a versioned table, which MariaDB can only rename or drop.
 */
final class RowTimes {

  private RowTimes() {}

  /** The table without its versioning, these columns, and whatever reads them. */
  static Table withoutVersioning(Table versioned) {
    Set<String> going =
        SystemTimeColumns.of(versioned).stream().map(Column::name).collect(Collectors.toSet());
    Table unread = FormulaReaders.withoutReaders(versioned, going, column -> true);
    return unread.with(
        table -> {
          table.versioned = false;
          table.periods.removeIf(Period::isSystemTime);
          table.columns.removeIf(SystemTimeColumns::includes);
          List<String> left = table.columns.stream().map(Column::name).toList();
          table.checks.removeIf(check -> !left.containsAll(check.condition().columns()));
          table.columns.replaceAll(
              column ->
                  column.expressions().stream()
                          .allMatch(expression -> left.containsAll(expression.columns()))
                      ? column
                      : column.with(
                          plain -> {
                            plain.check = null;
                            plain.defaultValue =
                                column.nullable() ? DefaultValue.NULL : DefaultValue.NONE;
                          }));
          table.indexes.replaceAll(
              index ->
                  index.withShape(
                      index
                          .shape()
                          .withParts(
                              index.shape().kind(),
                              index.shape().parts().stream()
                                  .filter(part -> !SystemTimeColumns.includes(part, versioned))
                                  .toList())));
          table.indexes.removeIf(index -> index.shape().parts().stream().allMatch(KeyPart::period));
        });
  }
}
