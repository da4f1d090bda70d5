package dev.schemadiff.internal.assess.risk;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.syntax.Statement.FillColumn;
import dev.schemadiff.model.internal.syntax.Statement.FillValue;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes the rows of an old table as its backfills will leave them, as a derived table. */
final class BackfilledRows {
  private BackfilledRows() {}

  /**
   * The table, or a query with its columns and those that are added for backfills. Each backfill is
   * a level of its own, since the next may read its column. An expression knows the table by its
   * new name.
   */
  static String of(TableDiff diff) {
    String rows = diff.name().toString();
    List<String> columns = new ArrayList<>(diff.before().columnNames());
    for (FillColumn fill : diff.backfillsWithin()) {
      FillValue value = requireNonNull(fill.backfill());
      String sql = value.readsNewTable() ? "NULL" : "(" + value.sql() + ")";
      String column = quote(fill.column());
      boolean isThere = columns.remove(fill.column());
      String filled = (isThere ? "COALESCE(" + column + ", " + sql + ")" : sql) + " AS " + column;
      rows =
          "(SELECT %s FROM %s AS %s)"
              .formatted(
                  Stream.concat(columns.stream().map(Quoting::quote), Stream.of(filled))
                      .collect(joining(", ")),
                  rows,
                  quote(fill.table().name()));
      columns.add(fill.column());
    }
    return rows;
  }

  /** The backfill that is yet to give values to a column of the new table. */
  static Optional<FillColumn> of(Column now, TableDiff diff) {
    String name = diff.source(now.name()).orElse(now).name();
    return diff.backfillsWithin().stream()
        .filter(fill -> fill.column().equalsIgnoreCase(name))
        .findFirst();
  }
}
