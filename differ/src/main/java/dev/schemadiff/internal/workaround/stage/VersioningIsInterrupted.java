package dev.schemadiff.internal.workaround.stage;

import dev.schemadiff.internal.compare.SystemTimeColumns;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Period;
import dev.schemadiff.model.internal.schema.Table;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Drops a table's system versioning, and with it the history, where MariaDB has no other way to the
 * target. The main statement adds it again.
 */
public final class VersioningIsInterrupted implements PreparesTable {

  @Override
  public Releases releases() {
    return Releases.MARIADB;
  }

  @Override
  public String change() {
    return "A versioned table moves to or from InnoDB, or names, redefines or swaps its `ROW START`"
        + " and `ROW END` columns";
  }

  @Override
  public String problem() {
    return "MariaDB moves no versioned table to or from InnoDB (error 4120), and does not redefine"
        + " `ROW START` or `ROW END` (4134).";
  }

  @Override
  public String remedy() {
    return "The versioning is dropped first.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT) WITH SYSTEM VERSIONING;
    SET system_versioning_alter_history = KEEP;
    ALTER TABLE t ENGINE=MyISAM;
    """;
  }

  @Override
  public String caseName() {
    return "versioned-table-leaves-innodb";
  }

  static boolean isNeeded(Transition transition) {
    return SystemTimeColumns.interruptVersioning(
        transition.current(), transition.target(), transition.renames(), transition.flavor());
  }

  /** Takes out the versioning, the ROW START and ROW END columns, and whatever reads them. */
  @Override
  public Table prepare(Table stage, Transition transition) {
    if (!isNeeded(transition)) {
      return stage;
    }
    Set<String> going =
        SystemTimeColumns.of(stage).stream().map(Column::name).collect(Collectors.toSet());
    return TableEdits.withoutDependentColumns(stage, going, column -> true)
        .with(
            table -> {
              table.versioned = false;
              table.periods.removeIf(Period::isSystemTime);
              table.columns.removeIf(SystemTimeColumns::includes);
              List<String> left = table.columns.stream().map(Column::name).toList();
              table.checks.removeIf(check -> !left.containsAll(check.condition().columns()));
              table.columns.replaceAll(column -> readingOnly(left, column));
              table.indexes.replaceAll(
                  index -> index.withShape(SystemTimeColumns.removeFrom(index.shape(), stage)));
              table.indexes.removeIf(
                  index -> index.shape().parts().stream().allMatch(KeyPart::period));
            });
  }

  /**
   * The column, without its default and its check if one of them reads a column that is not left.
   */
  private static Column readingOnly(List<String> left, Column column) {
    return column.expressions().stream()
            .allMatch(expression -> left.containsAll(expression.columns()))
        ? column
        : TableEdits.withoutDefault(column).with(plain -> plain.check = null);
  }
}
