package dev.schemadiff.model.internal.query.syntax;

import dev.schemadiff.model.internal.lex.MergeMarkers;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.query.syntax.Tree.Evaluation;
import dev.schemadiff.model.internal.query.syntax.Tree.RoutineUse;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.DeepStack;
import dev.schemadiff.model.internal.text.Refusal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Parses a view's query, or one piece of a stored program, as its flavor does.
 *
 * <p>To refuse what a server takes is far worse than to miss a mistake. So the grammar is lenient
 * wherever servers differ in small ways, and has nothing to say of {@link RareSyntax}.
 */
public final class StrictParser {
  /**
   * Where the parser fails at one of these words, the statement before it may lack its semicolon.
   */
  private static final Set<String> STATEMENT_STARTS =
      Set.of(
          "SELECT",
          "INSERT",
          "UPDATE",
          "DELETE",
          "SET",
          "CALL",
          "IF",
          "ELSE",
          "ELSEIF",
          "END",
          "WHILE",
          "DECLARE",
          "RETURN",
          "LEAVE",
          "FETCH",
          "CREATE",
          "DROP",
          "COMMIT",
          "PREPARE",
          "EXECUTE",
          "DEALLOCATE");

  /**
   * What came of parsing.
   *
   * @param tree null if the text has a mistake that ends parsing, or has rare syntax
   */
  public record Parsed(
      @Nullable Tree tree, List<QueryMistake> mistakes, List<RoutineUse> routines) {}

  private StrictParser() {}

  public static Parsed view(Tokens in) {
    return parse(
        new Parsing(in, Set.of(), true), parsing -> new QueryParser(parsing).query(), "the query");
  }

  /** The query of a cursor. {@code variables} are those that are in scope, in lower case. */
  public static Parsed query(Tokens in, Set<String> variables) {
    return parse(
        new Parsing(in, variables, false),
        parsing -> new QueryParser(parsing).query(),
        "the query");
  }

  public static Parsed statement(Tokens in, Set<String> variables) {
    return parse(
        new Parsing(in, variables, false),
        parsing -> new BodyStatementParser(parsing).statement(),
        "the statement");
  }

  public static Parsed expression(Tokens in, Set<String> variables) {
    return parse(
        new Parsing(in, variables, false),
        parsing -> Evaluation.of(List.of(new ValueParser(parsing).outsideQuery())),
        "the expression");
  }

  /**
   * Reads the query or statement that is ahead, as far as it goes, whatever follows it. It is empty
   * if that cannot be parsed.
   */
  public static Optional<Tree> leadingStatement(Tokens in) {
    try {
      return Optional.of(
          DeepStack.call(
              () -> new BodyStatementParser(new Parsing(in, Set.of(), false)).statement()));
    } catch (Refusal unparsable) {
      return Optional.empty();
    }
  }

  private static Parsed parse(Parsing parsing, Function<Parsing, Tree> grammar, String whole) {
    Tokens in = parsing.in;
    try {
      Tree tree = DeepStack.call(() -> grammar.apply(parsing));
      if (!in.atEnd()) {
        throw in.expected("the end of " + whole);
      }
      return new Parsed(tree, parsing.mistakes.stream().distinct().toList(), parsing.routines);
    } catch (Refusal refusal) {
      // What was noted earlier may only come of reading the text wrongly.
      return new Parsed(null, mistake(refusal, parsing).stream().toList(), List.of());
    }
  }

  private static Optional<QueryMistake> mistake(Refusal refusal, Parsing parsing) {
    Tokens in = parsing.in;
    String cause = refusal.reason().toString();
    if (refusal.kind() == Code.UNSUPPORTED_BY_FLAVOR) {
      return Optional.of(QueryMistake.syntax(in.span(in.peek(-1)), cause));
    }
    if (refusal.kind() == Code.REFUSED_BY_SERVER) {
      // The servers check some of these, such as the name of a collation, only when a statement
      // runs.
      return Optional.of(
          QueryMistake.unparsable(
                  in.span(in.peek(-1)), 0, "has a statement that may be refused: " + cause)
              .certainIf(false));
    }
    if (refusal.kind() != Code.SYNTAX || RareSyntax.isAt(in)) {
      return Optional.empty();
    }
    return Optional.of(
        QueryMistake.syntax(in.span(in.peek(in.atEnd() ? -1 : 0)), cause)
            .advising(
                MergeMarkers.cureAt(in)
                    .or(() -> OtherDialects.at(in))
                    .or(() -> commonSlip(parsing))
                    .orElse(null)));
  }

  private static Optional<String> commonSlip(Parsing parsing) {
    Tokens in = parsing.in;
    Token last = in.peek(-1);
    boolean atEndOfList =
        in.atEnd() || in.atAny(")", "FROM", "WHERE", "ORDER", "GROUP", "HAVING", "LIMIT");
    if (last.is(",") && atEndOfList) {
      return Optional.of("remove the comma before it");
    }
    if (parsing.isReserved(in.peek()) && (last.is(",") || last.is("AS"))) {
      return Optional.of(
          "if "
              + in.peek().key()
              + " is meant as a name, put it in backticks, as it is a reserved word");
    }
    // END is not reserved, so it is read as an alias in "SELECT 1 END IF".
    boolean startsStatement = STATEMENT_STARTS.contains(in.peek().key()) || last.is("END");
    return startsStatement ? Optional.of("is a semicolon missing before it?") : Optional.empty();
  }
}
