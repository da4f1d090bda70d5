package dev.schemadiff.internal.lint.mistake.table;

import static dev.schemadiff.model.internal.flavor.Releases.MYSQL;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.mistake.Definition;
import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Operator;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Checks the type of an expression's result, where MySQL asks for one. A check must be a comparison
 * or a test, and an index cannot hold an expression's TEXT or JSON, as it can have no prefix:
 *
 * <pre>KEY ((doc-&gt;&gt;'$.name'))  -- error 3757; CAST(doc-&gt;&gt;'$.name' AS CHAR(80)) is taken
 * </pre>
 */
final class ExpressionTypes {
  static final Rule NOT_BOOLEAN =
      new Rule(
          "check-not-boolean",
          Level.ERROR,
          Rule.Group.MISTAKES,
          "A check is a value rather than a condition, which MySQL refuses. A `BOOLEAN` column,"
              + " `IF()` and `CASE` all count as values.",
          Example.of("CREATE TABLE t (id INT PRIMARY KEY, active BOOLEAN, CHECK (active));"));

  static final Rule FUNCTIONAL_INDEX =
      new Rule(
          "functional-index",
          Level.ERROR,
          Rule.Group.MISTAKES,
          "An index has an expression that MySQL cannot index: a bare column, or one that gives"
              + " `TEXT`, `BLOB` or `JSON`.",
          Example.of("CREATE TABLE t (id INT PRIMARY KEY, doc JSON, KEY ((doc->>'$.name')));"));

  private static final Pattern GIVES_BOOLEAN =
      Pattern.compile(
          "gtid_subset|isnull|is_ip.*|is_uuid|json_(contains|contains_path|overlaps|schema_valid|valid)|mbr.*|regexp_like"
              + "|strcmp|st_(contains|crosses|disjoint|equals|intersects|is.*|overlaps|touches|within)");

  private static final Pattern GIVES_JSON =
      Pattern.compile(
          "json_(array|array_append|array_insert|extract|insert|keys|merge_patch|merge_preserve|object|remove|replace"
              + "|schema_validation_report|search|set)|st_asgeojson");

  private static final Pattern GIVES_TEXT =
      Pattern.compile("json_pretty|st_as(binary|text|wkb|wkt)|uncompress");

  /** The functions whose result is as long as their first argument, or longer. */
  private static final Pattern AS_LONG_AS_FIRST =
      Pattern.compile(
          "convert|hex|json_quote|json_unquote|lcase|lower|ltrim|nullif|quote|replace|reverse|rtrim|soundex"
              + "|substring_index|to_base64|trim|ucase|upper");

  private static final Pattern AS_LONG_AS_ANY = Pattern.compile("coalesce|concat|concat_ws|ifnull");

  /** The results that an index cannot hold, and all others. */
  private enum Result {
    JSON,
    TEXT,
    OTHER
  }

  private ExpressionTypes() {}

  static Optional<Finding> mistake(Definition<Table> definition, TableExpression expression) {
    if (!MYSQL.contains(definition.flavor())) {
      return Optional.empty();
    }
    if (expression.use() == TableExpression.Use.CHECK && !isBoolean(expression.written())) {
      return Optional.of(
          expression.mistake(
              NOT_BOOLEAN,
              3812,
              "is a value, and not a condition",
              "compare it with something, as in (…) <> 0"));
    }
    return expression.use() == TableExpression.Use.INDEX
        ? index(definition.object(), expression)
        : Optional.empty();
  }

  private static boolean isBoolean(Expr node) {
    if (node instanceof Expr.Operation operation) {
      return operation.operator().isLogical();
    }
    return node instanceof Expr.Literal literal
        ? literal.kind() == Expr.LiteralKind.BOOLEAN
        : TableExpression.functionOf(node).filter(GIVES_BOOLEAN.asMatchPredicate()).isPresent();
  }

  private static Optional<Finding> index(Table table, TableExpression expression) {
    if (expression.written() instanceof Expr.ColumnRef column) {
      return Optional.of(
          expression.mistake(
              FUNCTIONAL_INDEX,
              3762,
              "has column " + quote(column.name()) + " as an expression",
              "take away the brackets round it"));
    }
    Result result = result(expression.written(), table);
    return result == Result.OTHER
        ? Optional.empty()
        : Optional.of(
            expression.mistake(
                FUNCTIONAL_INDEX,
                result == Result.JSON ? 3753 : 3757,
                "has an expression that gives " + (result == Result.JSON ? "JSON" : "TEXT or BLOB"),
                "give it a length, as in CAST(… AS CHAR(255))"));
  }

  private static Result result(Expr node, Table table) {
    if (node instanceof Expr.ColumnRef reference) {
      return table
          .column(reference.name())
          .map(column -> result(column.type().kind()))
          .orElse(Result.OTHER);
    }
    if (node instanceof Expr.Call call && GIVES_JSON.matcher(call.name()).matches()) {
      return Result.JSON;
    }
    if (node instanceof Expr.Call call && GIVES_TEXT.matcher(call.name()).matches()) {
      return Result.TEXT;
    }
    if (castType(node).filter(type -> type.type().equals("JSON")).isPresent()) {
      return Result.JSON;
    }
    return passedThrough(node).stream().anyMatch(input -> result(input, table) != Result.OTHER)
        ? Result.TEXT
        : Result.OTHER;
  }

  /** An expression on a TINYTEXT gives a VARCHAR. */
  private static Result result(TypeKind kind) {
    return kind == TypeKind.JSON
        ? Result.JSON
        : kind.isTextOrBlob() && kind.bytes() > 1 ? Result.TEXT : Result.OTHER;
  }

  /** The operands that a node's result may be as long as. */
  private static List<Expr> passedThrough(Expr node) {
    List<Expr> parts = node.children();
    if (node instanceof Expr.Call call && !parts.isEmpty()) {
      return passedThrough(call, parts);
    }
    if (node instanceof Expr.Operation operation) {
      return operation.operator() == Operator.COLLATE ? parts : List.of();
    }
    List<Expr> results = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) instanceof Expr.Keyword keyword
          && keyword.text().matches("THEN|ELSE|USING")) {
        results.add(parts.get(keyword.text().equals("USING") ? i - 1 : i + 1));
      }
    }
    return results;
  }

  private static List<Expr> passedThrough(Expr.Call call, List<Expr> arguments) {
    if (call.name().equals("if")) {
      return arguments.subList(1, arguments.size());
    }
    if (castType(call)
        .filter(type -> !type.array() && type.type().matches("CHAR|BINARY"))
        .isPresent()) {
      return arguments.get(0).children().subList(0, 1);
    }
    if (AS_LONG_AS_FIRST.matcher(call.name()).matches()) {
      return arguments.subList(0, 1);
    }
    return AS_LONG_AS_ANY.matcher(call.name()).matches() ? arguments : List.of();
  }

  private static Optional<Expr.CastType> castType(Expr node) {
    return node instanceof Expr.Call call && call.name().equals("cast")
        ? call.arguments().stream()
            .flatMap(argument -> argument.children().stream())
            .filter(Expr.CastType.class::isInstance)
            .map(Expr.CastType.class::cast)
            .findFirst()
        : Optional.empty();
  }
}
