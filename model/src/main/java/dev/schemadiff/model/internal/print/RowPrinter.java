package dev.schemadiff.model.internal.print;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.text.Quoting;

/** Prints the statements with which a plan writes rows. */
final class RowPrinter {
  private RowPrinter() {}

  static String update(Statement.FillColumn fill) {
    return "UPDATE %s SET %s = %s%s WHERE %2$s IS NULL"
        .formatted(
            fill.table(),
            quote(fill.column()),
            fill.backfill() == null ? "DEFAULT" : fill.backfill().sql(),
            fill.timestamps().stream()
                .map(column -> ", " + quote(column) + " = " + quote(column))
                .collect(joining()));
  }

  static String insert(Statement.InsertRows insert) {
    String head =
        insert.verb() + " INTO " + insert.table() + " (" + Quoting.quoteAll(insert.columns()) + ")";
    String rows =
        switch (insert.rows().size()) {
          case 0 -> "";
          case 1 -> " VALUES " + insert.rows().get(0);
          default -> " VALUES\n  " + String.join(",\n  ", insert.rows());
        };
    return head + rows + (insert.rest().isEmpty() ? "" : "\n" + insert.rest());
  }
}
