package dev.schemadiff.internal.compare;

import static dev.schemadiff.model.internal.flavor.Capability.VOLATILE_VIRTUAL_COLUMNS;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.Operation;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.expr.Operator;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** What ALTER TABLE can and cannot make of a generated column. */
public final class GeneratedColumns {
  /** Their result has no more fractional digits than their argument. */
  private static final Set<String> DATE_FUNCTIONS =
      Set.of("date", "last_day", "date_add", "date_sub", "adddate", "subdate");

  private static final int MOST_FRACTION_DIGITS = 6;

  private GeneratedColumns() {}

  /**
   * Whether MODIFY COLUMN can turn one column into the other. No server changes a column to or from
   * VIRTUAL (error 3106 in MySQL, 1907 in MariaDB), or to or from ROW START and ROW END. Such a
   * column is dropped and added.
   */
  public static boolean canBecome(Column before, Column after) {
    return before.isVirtual() == after.isVirtual()
        && SystemTimeColumns.includes(before) == SystemTimeColumns.includes(after);
  }

  /**
   * Whether the server would take a VIRTUAL column's expression for a STORED column too. It does
   * not if a foreign key's CASCADE or SET NULL writes to a column that the expression reads.
   * MariaDB also refuses (1901) an expression whose value can change while the row does not:
   *
   * <pre>ALTER TABLE t ADD age INT AS (YEAR(NOW()) - born) STORED</pre>
   */
  public static boolean canBeStored(Column column, Table table, Flavor flavor) {
    Expression expression = requireNonNull(column.generatedAs()).expression();
    if (readsCascadedColumn(expression, table)) {
      return false;
    }
    if (!flavor.has(VOLATILE_VIRTUAL_COLUMNS)) {
      return true;
    }
    return Volatility.isConstant(expression)
        && expression.columns().stream()
            .map(name -> table.column(name).orElseThrow())
            .allMatch(read -> isStableInput(column, read, table, flavor));
  }

  private static boolean readsCascadedColumn(Expression expression, Table table) {
    return table.foreignKeys().values().stream()
        .map(ForeignKey::reference)
        .filter(Reference::cascades)
        .anyMatch(reference -> !Collections.disjoint(expression.columns(), reference.columns()));
  }

  private static boolean isStableInput(Column generated, Column read, Table table, Flavor flavor) {
    if (read.autoIncrement() || dependsOnSqlMode(generated, read)) {
      return false;
    }
    return !read.isVirtual() || canBeStored(read, table, flavor);
  }

  private static boolean dependsOnSqlMode(Column generated, Column read) {
    // PAD_CHAR_TO_FULL_LENGTH decides whether a CHAR is read with its trailing spaces.
    return read.type().kind() == TypeKind.CHAR
        || mayRoundSeconds(generated, read.type())
        || subtractsUnsigned(generated, read.type());
  }

  /** TIME_ROUND_FRACTIONAL decides whether a fraction of a second is rounded or cut. */
  private static boolean mayRoundSeconds(Column generated, DataType read) {
    DataType type = generated.type();
    boolean hasSeconds = type.kind().isDateTime() || type.kind() == TypeKind.TIME;
    if (!hasSeconds || type.fractionDigits() >= MOST_FRACTION_DIGITS) {
      return false;
    }
    List<Call> calls = generated.expressions().get(0).meaning().all(Call.class);
    if (read.kind().isInteger()) {
      return !calls.isEmpty();
    }
    return read.kind().family() != TypeKind.Family.TEMPORAL
        || read.fractionDigits() > type.fractionDigits()
        || !calls.stream().allMatch(call -> DATE_FUNCTIONS.contains(call.name()));
  }

  /** NO_UNSIGNED_SUBTRACTION decides whether the difference has a sign. */
  private static boolean subtractsUnsigned(Column generated, DataType read) {
    boolean unsigned =
        read.unsigned() || read.kind() == TypeKind.BIT || read.kind() == TypeKind.YEAR;
    return unsigned
        && generated.expressions().get(0).meaning().all(Operation.class).stream()
            .anyMatch(operation -> operation.operator() == Operator.SUBTRACT);
  }
}
