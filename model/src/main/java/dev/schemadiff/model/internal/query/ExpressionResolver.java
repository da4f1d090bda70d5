package dev.schemadiff.model.internal.query;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.expr.Expr.Keyword;
import dev.schemadiff.model.internal.expr.Expr.Operation;
import dev.schemadiff.model.internal.expr.Expr.Phrase;
import dev.schemadiff.model.internal.expr.Expr.RoutineCall;
import dev.schemadiff.model.internal.expr.Expr.SequenceRef;
import dev.schemadiff.model.internal.expr.Expr.Subquery;
import dev.schemadiff.model.internal.expr.ExprPrinter;
import dev.schemadiff.model.internal.expr.ImplicitConversions;
import dev.schemadiff.model.internal.expr.Meaning;
import dev.schemadiff.model.internal.expr.Operator;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.text.Names;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Resolves the columns, windows and subqueries in one query's expressions. */
final class ExpressionResolver {
  private static final Set<String> AGGREGATES =
      Set.of(
          "avg",
          "bit_and",
          "bit_or",
          "bit_xor",
          "count",
          "group_concat",
          "json_arrayagg",
          "json_objectagg",
          "max",
          "min",
          "std",
          "stddev",
          "stddev_pop",
          "stddev_samp",
          "sum",
          "var_pop",
          "var_samp",
          "variance");

  private final Resolver resolver;
  private final Frame frame;
  private final Map<Expr, Expr> windows;

  ExpressionResolver(Resolver resolver, Frame frame, Map<Expr, Expr> windows) {
    this.resolver = resolver;
    this.frame = frame;
    this.windows = windows;
  }

  /** Whether a resolved expression aggregates the rows of its own query. */
  static boolean aggregates(Expr expr) {
    if (expr instanceof Call call
        && (AGGREGATES.contains(call.name()) || call.name().equals("select"))) {
      return !call.name().equals("select");
    }
    return expr.children().stream().anyMatch(ExpressionResolver::aggregates);
  }

  Resolved.Output output(Expr written) {
    if (written instanceof ColumnRef column) {
      return column(column);
    }
    Expr meaning = resolve(written);
    CharacterSet charset =
        ImplicitConversions.charsets(meaning, this::charsetOf).stream()
            .max(Comparator.comparingInt(CharacterSet::maxBytes))
            .orElse(null);
    return new Resolved.Output(new Relation.Field("", charset, true), meaning, null);
  }

  /**
   * Resolves WHERE or ON as the AND of its terms, in which NULL is as good as false. MySQL 8 writes
   * NOT before a subquery there as IS FALSE after it.
   */
  Expr filter(Expr written) {
    return resolve(
        new Operation(
            Operator.AND,
            conjuncts(written).stream().map(ExpressionResolver::withoutTruthTest).toList()));
  }

  private static List<Expr> conjuncts(Expr expr) {
    return expr instanceof Operation and && and.operator() == Operator.AND
        ? and.operands().stream().flatMap(operand -> conjuncts(operand).stream()).toList()
        : List.of(expr);
  }

  private static Expr withoutTruthTest(Expr conjunct) {
    if (!(conjunct instanceof Operation test) || test.all(Subquery.class).isEmpty()) {
      return conjunct;
    }
    return switch (test.operator()) {
      case IS_FALSE -> new Operation(Operator.NOT, test.operands());
      case IS_TRUE -> test.operands().get(0);
      case OR ->
          test.withChildren(
              test.operands().stream().map(ExpressionResolver::withoutTruthTest).toList());
      default -> conjunct;
    };
  }

  Expr resolve(Expr written) {
    return resolve(written, List.of(), column -> true);
  }

  /**
   * Resolves an expression that may name the query's {@code outputs}.
   *
   * @param columnWins whether a column is meant rather than an output of the same name
   */
  Expr resolve(Expr written, List<Resolved.Output> outputs, Predicate<Resolved.Output> columnWins) {
    return ImplicitConversions.strip(
        Meaning.of(bind(written, outputs, columnWins), resolver.flavor), this::charsetOf);
  }

  private Expr bind(
      Expr node, List<Resolved.Output> outputs, Predicate<Resolved.Output> columnWins) {
    if (++resolver.expressionDepth > 2 * Tokens.MAX_EXPRESSION_DEPTH) {
      throw new Unreadable("it is nested too deeply");
    }
    Expr bound = bindNode(node, outputs, columnWins);
    resolver.expressionDepth--;
    return bound;
  }

  private Expr bindNode(
      Expr node, List<Resolved.Output> outputs, Predicate<Resolved.Output> columnWins) {
    if (node instanceof ColumnRef reference) {
      Optional<Resolved.Output> output =
          outputs.stream()
              .filter(
                  candidate ->
                      reference.qualifier().isEmpty()
                          && candidate.name().equalsIgnoreCase(reference.name()))
              .findFirst();
      return (output.isPresent()
                  && frame.scopes().get(0).find(reference).filter(columnWins).isEmpty()
              ? output.get()
              : column(reference))
          .meaning();
    }
    if (node instanceof Subquery query) {
      return resolver.subquery(query, frame, false).meaning();
    }
    if (node instanceof Phrase phrase && phrase.parts().get(0).equals(new Keyword("EXISTS"))) {
      return Phrase.of(
          phrase.parts().get(0),
          resolver.subquery((Subquery) phrase.parts().get(1), frame, true).meaning());
    }
    if (node instanceof SequenceRef sequence) {
      return new SequenceRef(resolver.bindings.keyOf(sequence.name()));
    }
    Expr expanded = node instanceof Phrase phrase ? new Phrase(expandWindow(phrase.parts())) : node;
    if (node instanceof RoutineCall call) {
      expanded = new RoutineCall(resolver.bindings.keyOf(call.name()), call.arguments());
    }
    Predicate<Resolved.Output> inside =
        node instanceof Call call && AGGREGATES.contains(call.name()) ? column -> true : columnWins;
    return expanded.withChildren(
        expanded.children().stream().map(child -> bind(child, outputs, inside)).toList());
  }

  /** MariaDB writes a named window out where it is used. */
  private List<Expr> expandWindow(List<Expr> written) {
    List<Expr> parts = written;
    // A window may extend another. The count ends the loop if they do so in a circle.
    for (int expanded = 0; expanded <= windows.size(); expanded++) {
      Expr named = parts.get(0) instanceof Keyword name ? windows.get(name) : null;
      if (named == null || named.children().isEmpty()) {
        break;
      }
      parts =
          Stream.concat(named.children().get(0).children().stream(), parts.stream().skip(1))
              .toList();
    }
    return parts;
  }

  private Resolved.Output column(ColumnRef written) {
    ColumnRef reference =
        resolver.bindings.names().ignoreCase()
            ? new ColumnRef(written.qualifier().stream().map(Names::fold).toList(), written.name())
            : written;
    return frame
        .find(reference)
        .orElseThrow(() -> new Unreadable("it has no column " + ExprPrinter.print(written)));
  }

  private Optional<CharacterSet> charsetOf(ColumnRef column) {
    return Optional.ofNullable(resolver.charsets.get(column));
  }
}
