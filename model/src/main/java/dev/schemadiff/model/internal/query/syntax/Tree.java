package dev.schemadiff.model.internal.query.syntax;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Span;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A statement, with as much of its structure as it takes to resolve its names. */
public sealed interface Tree {
  /** A column or a star, after its table and database if they are given. */
  record Name(List<String> qualifier, String name, Span at) {
    /** The table or alias before the name. */
    public @Nullable String table() {
      return qualifier.isEmpty() ? null : qualifier.get(qualifier.size() - 1);
    }
  }

  /**
   * An expression.
   *
   * @param columns the names in it, but for those in its subqueries
   */
  record Value(Span at, Expr tree, List<Name> columns, Map<Expr, Query> subqueries) {}

  /** An item of a select list. It has either a value or a star. */
  record Item(Span at, @Nullable Value value, @Nullable Name star, @Nullable String alias) {}

  /** One operand of UNION, EXCEPT or INTERSECT. */
  sealed interface Term {
    Span at();
  }

  /**
   * One SELECT.
   *
   * @param at its first word
   * @param windows the specifications of its WINDOW clause
   */
  record Select(
      Span at,
      boolean isDistinct,
      List<Item> items,
      From from,
      @Nullable Value where,
      List<Value> groupBy,
      @Nullable Value having,
      List<Value> windows)
      implements Term {}

  /** The rows after VALUES. */
  record Rows(Span at, List<Row> rows) implements Term {}

  /** Values in brackets. */
  record Row(Span at, List<Value> values) {}

  /** One or more terms, with what applies to them all. */
  record Query(
      Span at, List<CommonTable> with, List<Term> terms, List<Value> orderBy, boolean hasLimit)
      implements Term, Tree {}

  /** A common table expression. Its list of columns is empty if it has none. */
  record CommonTable(Name name, boolean isRecursive, List<String> columns, Query query) {}

  /** What a FROM clause reads. */
  sealed interface Source {}

  /** A table, a view or a common table expression. */
  record TableRef(Span at, ObjectName name, @Nullable String alias) implements Source {}

  /** A query in a FROM clause. Its list of columns is empty if it has none. */
  record Derived(Query query, String alias, List<String> columns, boolean isLateral)
      implements Source {}

  /** JSON_TABLE. */
  record JsonTable(Value document, String alias, List<String> columns) implements Source {}

  /**
   * A FROM clause, or a bracket in one.
   *
   * @param isNested whether its joins may not apply from left to right, as in {@code a JOIN b JOIN
   *     c ON x ON y}
   */
  record From(List<Join> joins, boolean isNested) implements Source {
    public static final From NOTHING = new From(List.of(), false);

    public static From of(Source source) {
      return new From(List.of(new Join(JoinKind.COMMA, source, List.of(), List.of())), false);
    }
  }

  /** How a source is joined to those before it. The first of a clause counts as after a comma. */
  enum JoinKind {
    COMMA,
    INNER,
    OUTER,
    NATURAL
  }

  /** A source, with the conditions that follow it. */
  record Join(JoinKind kind, Source source, List<Value> on, List<Name> using) {}

  /**
   * INSERT or REPLACE.
   *
   * @param columns empty if they are not listed
   * @param rows null for the form with SET
   * @param rest the assignments of SET and of ON DUPLICATE KEY UPDATE, and what it returns
   * @param hasRowAlias whether it has {@code VALUES (1) AS fresh}
   */
  record Insert(
      TableRef table, List<Name> columns, @Nullable Term rows, Evaluation rest, boolean hasRowAlias)
      implements Tree {}

  /**
   * Expressions over the rows of some tables, or of none. UPDATE, DELETE, SET, CALL and a condition
   * all come to this.
   *
   * @param assigned the columns that it writes
   */
  record Evaluation(List<CommonTable> with, From from, List<Name> assigned, List<Value> values)
      implements Tree {
    public static Evaluation of(List<Value> values) {
      return new Evaluation(List.of(), From.NOTHING, List.of(), values);
    }

    public static Evaluation reading(TableRef table) {
      return new Evaluation(List.of(), From.of(table), List.of(), List.of());
    }
  }

  /** A call of a procedure, or of a function that is not built in. */
  record RoutineUse(Span at, ObjectName name, boolean isProcedure, int arguments) {}
}
