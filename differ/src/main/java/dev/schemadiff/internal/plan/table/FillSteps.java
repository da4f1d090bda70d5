package dev.schemadiff.internal.plan.table;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.compare.GeneratedColumns;
import dev.schemadiff.internal.plan.Rehearsal;
import dev.schemadiff.internal.plan.SessionNeeds;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.Statement.FillColumn;
import dev.schemadiff.model.internal.syntax.Statement.FillValue;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The statements that add nullable columns to a table ahead of its main statement, and fill them.
 */
public final class FillSteps {
  private final Rehearsal rehearsal;
  private final Schema target;
  private final ObjectName name;
  private final Table after;
  private final Map<String, String> renames;

  /** {@code renames} has the new names of the columns that are yet to be renamed. */
  public FillSteps(
      Rehearsal rehearsal, Schema target, ObjectName name, Map<String, String> renames) {
    this.rehearsal = rehearsal;
    this.target = target;
    this.name = name;
    this.after = target.table(name).orElseThrow();
    this.renames = renames;
  }

  /** The present column whose values a column of the new table takes. */
  public Optional<Column> sourceOf(String column) {
    Column goal = after.column(column).orElseThrow();
    return rehearsal.table(name).columns().stream()
        .filter(old -> renames.getOrDefault(fold(old.name()), old.name()).equalsIgnoreCase(column))
        .filter(old -> GeneratedColumns.canBecome(old, goal))
        .findFirst();
  }

  /** The present table with more columns, each nullable and with no default but NULL. */
  public Table withEmpty(List<Column> columns) {
    return rehearsal
        .table(name)
        .with(
            table ->
                after.columns().stream()
                    .flatMap(
                        goal ->
                            columns.stream().filter(column -> column.name().equals(goal.name())))
                    .forEach(
                        column ->
                            table.columns.add(
                                placeOf(column.name(), table.columns),
                                column.with(
                                    early -> {
                                      early.nullable = true;
                                      early.defaultValue = DefaultValue.NULL;
                                    }))));
  }

  /** Before the next column that is there already, or else last. */
  private int placeOf(String column, List<Column> present) {
    return after.columns().stream()
        .skip(after.columnNames().indexOf(column))
        .flatMap(later -> sourceOf(later.name()).stream())
        .mapToInt(present::indexOf)
        .findFirst()
        .orElse(present.size());
  }

  /** The ALTER TABLE that reaches a state on the way, unless the table is in it. */
  public Optional<Step> stepTo(Table stage) {
    return new AlterTableBuilder(rehearsal, target, name, stage).early().build();
  }

  /** The UPDATE that gives a column a backfill, or else its default, where it is NULL. */
  public Step update(
      String column, @Nullable FillValue backfill, List<? extends Workaround> reasons) {
    Table table = rehearsal.table(name);
    List<String> timestamps =
        table.columns().stream()
            .filter(other -> other.onUpdate() != null && !other.name().equals(column))
            .map(Column::name)
            .toList();
    // As a script's last statement it could be rolled back, and safe updates refuse it (1175).
    Step update =
        Step.of(new FillColumn(name, column, backfill, timestamps))
            .withWorkarounds(reasons)
            .setting("autocommit", "1")
            .setting("sql_safe_updates", "0")
            .noting(
                List.of("This writes every row in one transaction, and blocks writes to them."));
    return SessionNeeds.forTable(update, table, table, rehearsal.flavor());
  }

  /** The risk of an UPDATE whose values are not known. */
  public static String unfitValues(String column) {
    return "computed values that column " + quote(column) + " cannot hold";
  }
}
