package dev.schemadiff.internal.plan.rows;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.model.internal.catalog.RowLog.Insert;
import dev.schemadiff.model.internal.catalog.RowLog.Rows;
import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.LiteralKind;
import dev.schemadiff.model.internal.expr.ExprPrinter;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.SqlMode;
import dev.schemadiff.model.internal.lex.BinaryStrings;
import dev.schemadiff.model.internal.parse.LiteralInsert;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.Statement.InsertRows;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the new source's INSERTs for a table into steps. A table gets all of its rows or none, as a
 * part of them would look like the whole.
 */
final class SeedRows {
  /** Why a table's rows cannot be carried. It completes "The rows are left out, as …". */
  static final class NotCarried extends Exception {
    private static final long serialVersionUID = 1;
    final transient Location at;

    NotCarried(Location at, String reason) {
      super(reason);
      this.at = at;
    }
  }

  /** In characters. It is well within the smallest stock max_allowed_packet, of 4 MiB. */
  private static final int MAX_JOINED_LENGTH = 1 << 20;

  private final ObjectName name;
  private final Table table;
  private final Flavor flavor;

  /** The columns that get a value other than NULL in some row, in lower case. */
  private final Set<String> given = new HashSet<>();

  private final List<Step> steps = new ArrayList<>();

  /** The last step without its rows, the list that it has them from, and their length. */
  private @Nullable Step lastForm;

  private List<String> lastRows = new ArrayList<>();
  private int lastLength;

  SeedRows(ObjectName name, Table table, Rows rows, Flavor flavor) throws NotCarried {
    this.name = name;
    this.table = table;
    this.flavor = flavor;
    if (rows.otherWrite().isPresent()) {
      throw new NotCarried(rows.otherWrite().get(), "a statement other than INSERT writes them");
    }
    for (Insert insert : rows.inserts()) {
      add(step(insert));
    }
  }

  /**
   * Joins INSERTs of one form, so that an interrupted run leaves a table with all its rows or none.
   */
  private void add(Step step) {
    InsertRows next = (InsertRows) step.statement();
    int length = next.rows().stream().mapToInt(String::length).sum();
    Step form = step.withStatement(withRows(next, List.of()));
    if (!form.equals(lastForm) || lastLength + length > MAX_JOINED_LENGTH) {
      lastForm = form;
      lastRows = new ArrayList<>();
      lastLength = 0;
      steps.add(step.withStatement(withRows(next, Collections.unmodifiableList(lastRows))));
    }
    lastRows.addAll(next.rows());
    lastLength += length;
  }

  private static InsertRows withRows(InsertRows insert, List<String> rows) {
    return new InsertRows(insert.table(), insert.verb(), insert.columns(), rows, insert.rest());
  }

  List<Step> steps() {
    return steps;
  }

  /** The foreign keys under which some row has a parent. */
  List<ForeignKey> usedForeignKeys() {
    return table.foreignKeys().values().stream()
        .filter(foreignKey -> foreignKey.reference().columns().stream().allMatch(this::hasValues))
        .toList();
  }

  private boolean hasValues(String column) {
    return given.contains(fold(column))
        || !table.column(column).orElseThrow().defaultValue().equals(DefaultValue.NULL);
  }

  /** The columns that an INSERT fills, whether it names them or not. */
  static List<String> columnsOf(LiteralInsert literal, Insert insert, Table table) {
    if (literal.rows().get(0).isEmpty()) {
      return List.of();
    }
    return literal.columns() != null
        ? literal.columns()
        : requireNonNullElse(insert.table(), table).columns().stream()
            .filter(column -> !column.invisible())
            .map(Column::name)
            .toList();
  }

  private Step step(Insert insert) throws NotCarried {
    if (insert.lacksValues()) {
      throw new NotCarried(insert.at(), "a placeholder in them has no value");
    }
    LiteralInsert literal =
        LiteralInsert.parse(insert.text())
            .orElseThrow(
                () -> new NotCarried(insert.at(), "an INSERT has other values than literals"));
    List<Column> columns = resolve(columnsOf(literal, insert, table), insert.at());
    List<String> rows = new ArrayList<>();
    boolean needsMode = false;
    for (List<Expr> row : literal.rows()) {
      if (row.size() != columns.size()) {
        throw new NotCarried(
            insert.at(), "a row has " + row.size() + " values for " + columns.size() + " columns");
      }
      rows.add(row(row, columns, insert));
      needsMode |=
          IntStream.range(0, row.size()).anyMatch(i -> dependsOnMode(row.get(i), columns.get(i)));
    }
    List<String> stored =
        columns.stream().filter(column -> column.generation() == null).map(Column::name).toList();
    Step step = Step.of(new InsertRows(name, literal.verb(), stored, rows, literal.onDuplicate()));
    SqlMode mode = insert.text().dialect().mode().withStockSyntax();
    if (needsMode && !mode.equals(SqlMode.stock(flavor))) {
      step = step.setting("sql_mode", Quoting.string(mode.toString()));
    }
    // A dump has its TIMESTAMP values in UTC.
    boolean hasTimestamps =
        columns.stream().anyMatch(column -> column.type().kind() == TypeKind.TIMESTAMP);
    return hasTimestamps && insert.timeZone() != null
        ? step.setting("time_zone", Quoting.string(insert.timeZone()))
        : step;
  }

  private List<Column> resolve(List<String> names, Location at) throws NotCarried {
    List<Column> columns = new ArrayList<>();
    for (String column : names) {
      columns.add(
          table
              .column(column)
              .orElseThrow(
                  () ->
                      new NotCarried(
                          at,
                          "an INSERT fills column "
                              + quote(column)
                              + ", which the table does not have in the end")));
    }
    for (Column column : table.columns()) {
      boolean takesFirstMember = column.type().kind() == TypeKind.ENUM;
      if (column.needsValueInInsert() && !takesFirstMember && !columns.contains(column)) {
        throw new NotCarried(
            at, "an INSERT has no value for column " + quote(column.name()) + ", which needs one");
      }
    }
    return columns;
  }

  /** MariaDB's dumps have values for generated columns, which a strict server refuses. */
  private String row(List<Expr> values, List<Column> columns, Insert insert) throws NotCarried {
    StringJoiner row = new StringJoiner(", ", "(", ")");
    for (int i = 0; i < values.size(); i++) {
      Column column = columns.get(i);
      Expr value = values.get(i);
      if (!value.equals(Literal.NULL)) {
        given.add(fold(column.name()));
      }
      if (column.generation() == null) {
        row.add(
            ExprPrinter.print(
                value instanceof Literal literal ? inUtf8(literal, column, insert) : value));
      }
    }
    return row.toString();
  }

  /** A value as a script in UTF-8 must have it. */
  private static Literal inUtf8(Literal value, Column column, Insert insert) throws NotCarried {
    if (value.kind() == LiteralKind.STRING
        && isBinary(column)
        && !value.value().chars().allMatch(c -> c >= ' ' && c <= '~')) {
      if (!insert.clientCharset().isUnicode() && value.value().chars().anyMatch(c -> c > 0x7f)) {
        throw new NotCarried(
            insert.at(),
            "column "
                + quote(column.name())
                + " has raw bytes in a file that is not UTF-8 (mysqldump's --hex-blob avoids"
                + " that)");
      }
      return Literal.bytes(value.toBytes());
    }
    // The reader has taken a string that is not UTF-8 for bytes, which this column cannot mean.
    boolean isUtf8Column =
        column.charset().filter(charset -> charset.id().startsWith("utf8")).isPresent();
    if (isUtf8Column
        && value.kind() == LiteralKind.HEX_STRING
        && !BinaryStrings.isUtf8(value.toBytes())) {
      return Literal.string(new String(value.toBytes(), Charset.forName("windows-1252")));
    }
    return value;
  }

  private static boolean isBinary(Column column) {
    return switch (column.type().kind().family()) {
      case BYTES, BLOB, BIT, SPATIAL -> true;
      default -> false;
    };
  }

  /** A dump turns strict mode off and NO_AUTO_VALUE_ON_ZERO on, for values such as these. */
  private static boolean dependsOnMode(Expr value, Column column) {
    if (!(value instanceof Literal literal)) {
      return false;
    }
    return switch (column.type().kind().family()) {
      case TEMPORAL -> literal.value().contains("-00");
      case MEMBERS -> literal.value().isEmpty();
      default -> column.autoIncrement() && literal.value().equals("0");
    };
  }
}
