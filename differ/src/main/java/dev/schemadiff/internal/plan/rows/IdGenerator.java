package dev.schemadiff.internal.plan.rows;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.catalog.RowLog.Insert;
import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.parse.LiteralInsert;
import dev.schemadiff.model.internal.parse.RowTargets;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Where Hibernate takes ids from. MySQL has no sequences, so there it is a table with one row, or a
 * table with a named row for each generator:
 *
 * <pre>
 * CREATE TABLE orders_seq (next_val BIGINT);
 * CREATE TABLE hibernate_sequences (sequence_name VARCHAR(255) PRIMARY KEY, next_val BIGINT);
 * CREATE SEQUENCE orders_seq INCREMENT BY 50;
 * </pre>
 *
 * @param value the column with the next value, which a sequence does not have
 * @param rowName the column with the name of a row, if there is one
 */
record IdGenerator(
    ObjectName name, SchemaObject object, @Nullable Column value, @Nullable Column rowName) {
  /** The names that Hibernate gives to the column unless it is told otherwise. */
  private static final Set<String> VALUE_COLUMNS = Set.of("next_val", "sequence_next_hi_value");

  /**
   * {@code isDeclared} says whether a {@link GeneratorUse comment} names it, so that its columns
   * may have any names.
   */
  static Optional<IdGenerator> of(ObjectName name, SchemaObject object, boolean isDeclared) {
    if (object instanceof Sequence sequence && sequence.ascends()) {
      return Optional.of(new IdGenerator(name, object, null, null));
    }
    if (!(object instanceof Table table) || table.columns().size() > 3) {
      return Optional.empty();
    }
    // A server that requires a primary key makes for one more column.
    List<Column> others = new ArrayList<>(table.columns());
    others.removeIf(column -> column.autoIncrement() || column.invisible());
    Optional<Column> value =
        others.stream()
            .filter(
                column ->
                    isWhole(column) && (isDeclared || VALUE_COLUMNS.contains(fold(column.name()))))
            .findFirst();
    value.ifPresent(others::remove);
    if (others.size() > 1 || others.stream().anyMatch(column -> column.collation() == null)) {
      return Optional.empty();
    }
    return value.map(
        column -> new IdGenerator(name, object, column, others.isEmpty() ? null : others.get(0)));
  }

  static boolean isWhole(Column column) {
    return column.type().kind().isInteger()
        || (column.type().kind() == TypeKind.DECIMAL && column.type().scale() <= 0);
  }

  /** The subquery for its next value, or for that of one of its rows. */
  String nextValue(String row) {
    if (value == null) {
      return "(SELECT next_not_cached_value FROM " + name + ")";
    }
    return "(SELECT MAX(" + quote(value.name()) + ") FROM " + name + where(row) + ")";
  }

  /** The WHERE clause that picks a row, if its rows have names. */
  String where(String row) {
    return rowName == null ? "" : " WHERE " + quote(rowName.name()) + " = " + Quoting.string(row);
  }

  /**
   * The values that INSERTs give it, by the name of the row, which is empty if rows have none. Of
   * an INSERT that a plan has written with a query, the first string and the first number are
   * taken.
   */
  Map<String, BigInteger> valuesIn(List<Insert> inserts) {
    Map<String, BigInteger> values = new LinkedHashMap<>();
    for (Insert insert : inserts) {
      LiteralInsert.parse(insert.text())
          .ifPresentOrElse(
              literal -> literal.rows().forEach(row -> addRow(literal, row, insert, values)),
              () -> add(first(insert, TokenKind.STRING), first(insert, TokenKind.NUMBER), values));
    }
    return values;
  }

  private void addRow(
      LiteralInsert literal, List<Expr> row, Insert insert, Map<String, BigInteger> values) {
    List<String> columns =
        SeedRows.columnsOf(literal, insert, (Table) object).stream().map(Names::fold).toList();
    Function<Column, Optional<String>> cell =
        column ->
            Optional.of(columns.indexOf(fold(column.name())))
                .filter(at -> at >= 0 && at < row.size())
                .flatMap(
                    at ->
                        row.get(at) instanceof Literal constant
                            ? Optional.of(constant.value())
                            : Optional.empty());
    add(
        Optional.ofNullable(rowName).flatMap(cell),
        Optional.ofNullable(value).flatMap(cell),
        values);
  }

  private static Optional<String> first(Insert insert, TokenKind kind) {
    return RowTargets.tokensOf(insert.text()).stream()
        .filter(token -> token.kind() == kind)
        .map(Token::value)
        .findFirst();
  }

  private void add(Optional<String> row, Optional<String> number, Map<String, BigInteger> values) {
    (rowName == null ? Optional.of("") : row)
        .ifPresent(
            named ->
                values.merge(
                    named,
                    number
                        .filter(text -> text.matches("\\d+"))
                        .map(BigInteger::new)
                        .orElse(initialValue()),
                    BigInteger::max));
  }

  /** Hibernate's default. A named row holds the last value that was used, and not the next. */
  BigInteger initialValue() {
    return rowName == null ? BigInteger.ONE : BigInteger.ZERO;
  }
}
