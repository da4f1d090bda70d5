package dev.schemadiff.model.internal.parse;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.expr.Expr.Keyword;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.RoutineCall;
import dev.schemadiff.model.internal.expr.Expr.SequenceRef;
import dev.schemadiff.model.internal.expr.Expr.Subquery;
import dev.schemadiff.model.internal.expr.Expr.Variable;
import dev.schemadiff.model.internal.expr.ExpressionParser;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.text.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An INSERT or REPLACE whose values depend on nothing but their text and the server's built-in
 * functions, such as {@code INSERT INTO roles VALUES (1, 'admin', NOW())}.
 *
 * @param verb INSERT, INSERT IGNORE or REPLACE
 * @param columns null if it names none, and so means all visible ones
 * @param onDuplicate its ON DUPLICATE KEY UPDATE clause, or an empty text
 */
public record LiteralInsert(
    String verb, @Nullable List<String> columns, List<List<Expr>> rows, String onDuplicate) {
  /** Functions that look at earlier statements, or at the server's files. */
  private static final Set<String> STATEFUL =
      Set.of("last_insert_id", "found_rows", "row_count", "load_file");

  /** Empty for any other INSERT, such as one with a query or a variable. */
  public static Optional<LiteralInsert> parse(SqlText text) {
    try {
      Tokens in = text.tokens();
      LiteralInsert insert = read(in, text);
      return insert.rows.stream().flatMap(List::stream).allMatch(LiteralInsert::isLiteral)
          ? Optional.of(insert)
          : Optional.empty();
    } catch (Refusal otherForm) {
      return Optional.empty();
    }
  }

  private static LiteralInsert read(Tokens in, SqlText text) {
    String verb = in.oneOf("INSERT", "REPLACE");
    in.acceptAny("LOW_PRIORITY", "HIGH_PRIORITY", "DELAYED");
    verb += in.accept("IGNORE") ? " IGNORE" : "";
    in.accept("INTO");
    ExpressionParser.objectName(in);
    if (in.accept("SET")) {
      List<String> columns = new ArrayList<>();
      List<Expr> row =
          in.commaList(
              inner -> {
                columns.add(inner.name());
                inner.expect("=");
                return value(inner);
              });
      return new LiteralInsert(verb, columns, List.of(row), rest(in, text));
    }
    List<String> columns = in.at("(") ? in.bracketedListOrNone(Tokens::name) : null;
    in.oneOf("VALUES", "VALUE");
    List<List<Expr>> rows =
        in.commaList(
            inner -> {
              inner.accept("ROW");
              return inner.bracketedListOrNone(LiteralInsert::value);
            });
    return new LiteralInsert(verb, columns, rows, rest(in, text));
  }

  private static Expr value(Tokens in) {
    if (in.at("DEFAULT") && !in.peek(1).is("(")) {
      return new Keyword(in.next().key());
    }
    return ExpressionParser.expression(in);
  }

  private static String rest(Tokens in, SqlText text) {
    if (!in.atEnd() && !in.atAny("ON", "AS")) {
      throw in.expected("the end of the statement");
    }
    List<Token> tokens = new ArrayList<>();
    while (!in.atEnd()) {
      if (in.atAny("SELECT", "RETURNING") || text.text().charAt(in.peek().start()) == '@') {
        throw in.expected("a literal");
      }
      tokens.add(in.next());
    }
    return PlainSql.of(tokens, text);
  }

  private static boolean isLiteral(Expr value) {
    if (value instanceof Literal) {
      return true;
    }
    return Stream.of(
                ColumnRef.class,
                Variable.class,
                Subquery.class,
                RoutineCall.class,
                SequenceRef.class)
            .allMatch(type -> value.all(type).isEmpty())
        && value.all(Call.class).stream().noneMatch(call -> STATEFUL.contains(fold(call.name())));
  }
}
