package dev.schemadiff.internal.plan.rows;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.plan.Rehearsal;
import dev.schemadiff.internal.read.Backfill;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.catalog.Views;
import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.LiteralKind;
import dev.schemadiff.model.internal.expr.Expr.Operation;
import dev.schemadiff.model.internal.expr.ExpressionParser;
import dev.schemadiff.model.internal.expr.Operator;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.parse.PlainSql;
import dev.schemadiff.model.internal.query.Relation;
import dev.schemadiff.model.internal.query.names.Columns;
import dev.schemadiff.model.internal.query.names.NameResolver;
import dev.schemadiff.model.internal.query.syntax.QueryMistake;
import dev.schemadiff.model.internal.query.syntax.StrictParser;
import dev.schemadiff.model.internal.query.syntax.Tree.RoutineUse;
import dev.schemadiff.model.internal.query.syntax.Tree.TableRef;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import dev.schemadiff.model.internal.text.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The expression of a backfill. It is worked out on the old tables, under their new names, before
 * any column is renamed or dropped. It may still call a column of its own table by the new name.
 */
final class BackfillExpression {
  /** These give NULL only if an argument is NULL. */
  private static final Set<String> TOTAL =
      Set.of(
          "concat",
          "lower",
          "upper",
          "replace",
          "left",
          "right",
          "md5",
          "uuid",
          "now",
          "current_timestamp",
          "utc_timestamp",
          "curdate",
          "json_object",
          "json_array");

  private final Backfill backfill;
  private final SqlText text;
  private final List<Token> tokens;
  private final Set<ObjectName> newTables = new LinkedHashSet<>();
  private final Set<ObjectName> tables = new HashSet<>();

  /**
   * {@code renames} has the new names of the table's columns, by their present ones in lower case.
   */
  BackfillExpression(Backfill backfill, Table present, Map<String, String> renames, Flavor flavor) {
    this.backfill = backfill;
    SqlText written = new SqlText(backfill.expression(), Dialect.stock(flavor));
    try {
      text =
          new SqlText(
              PlainSql.of(withPresentNames(written.tokenList(), present, renames), written),
              written.dialect());
      tokens = text.tokenList();
    } catch (Refusal refusal) {
      throw Messages.error(Code.SYNTAX, backfill.title() + " cannot be read: " + refusal.reason());
    }
  }

  /**
   * In a subquery a bare name may be another table's column, so there it needs the table's name.
   */
  private List<Token> withPresentNames(
      List<Token> written, Table present, Map<String, String> renames) {
    Map<String, String> presentNames = new HashMap<>();
    renames.forEach(
        (from, to) ->
            present
                .column(from)
                .filter(old -> present.column(to).isEmpty())
                .ifPresent(old -> presentNames.put(fold(to), old.name())));
    boolean hasSubquery = written.stream().anyMatch(token -> token.is("SELECT"));
    List<Token> result = new ArrayList<>(written);
    for (int i = 0; i < written.size(); i++) {
      Token token = written.get(i);
      String old = token.isName() ? presentNames.get(fold(token.value())) : null;
      if (old != null && isOwnColumn(written, i, hasSubquery)) {
        result.set(
            i, new Token(TokenKind.QUOTED_NAME, old, token.key(), token.start(), token.end()));
      }
    }
    return result;
  }

  private boolean isOwnColumn(List<Token> written, int at, boolean hasSubquery) {
    if (at + 1 < written.size() && (written.get(at + 1).is("(") || written.get(at + 1).is("."))) {
      return false;
    }
    boolean isQualified = at > 1 && written.get(at - 1).is(".");
    return isQualified ? written.get(at - 2).value().equals(backfill.table().name()) : !hasSubquery;
  }

  Backfill backfill() {
    return backfill;
  }

  String sql() {
    return text.text();
  }

  boolean mentions(String column) {
    return tokens.stream()
        .anyMatch(token -> token.isName() && token.value().equalsIgnoreCase(column));
  }

  /**
   * The tables that it reads and that the plan has yet to create. They are known after {@link
   * #check}.
   */
  Set<ObjectName> newTables() {
    return newTables;
  }

  /** The tables that it reads, with its own. */
  Set<ObjectName> tables() {
    return tables;
  }

  /** The first reason for which the server would refuse it as the new value of a column. */
  Optional<QueryMistake> check(String column, Rehearsal rehearsal, Schema target) {
    // Alone, it shows whether it is one whole expression. Its names mean something only in the
    // UPDATE.
    StrictParser.Parsed alone = StrictParser.expression(text.tokens(), Set.of());
    List<QueryMistake> mistakes =
        new ArrayList<>(alone.tree() == null ? alone.mistakes() : List.of());
    String update = "UPDATE " + backfill.table() + " SET " + quote(column) + " = (" + sql() + ")";
    StrictParser.Parsed parsed =
        StrictParser.statement(new SqlText(update, text.dialect()).tokens(), Set.of());
    mistakes.addAll(parsed.mistakes());
    if (parsed.tree() != null) {
      mistakes.addAll(
          new NameResolver(
                  rehearsal.flavor(),
                  rehearsal.catalog().server().names(),
                  table -> columnsOf(table, rehearsal, target, mistakes),
                  Set.of())
              .statement(parsed.tree()));
    }
    for (RoutineUse call : parsed.routines()) {
      ObjectName name = call.name().in(backfill.table().database());
      if (rehearsal.catalog().find(ObjectKind.FUNCTION, name).isEmpty()
          && target.find(ObjectKind.FUNCTION, name).isPresent()) {
        mistakes.add(
            QueryMistake.invalid(
                call.at(),
                1305,
                "calls function " + name + ", which is created only after the tables"));
      }
    }
    return mistakes.stream().filter(QueryMistake::isCertain).findFirst();
  }

  private Columns columnsOf(
      TableRef read, Rehearsal rehearsal, Schema target, List<QueryMistake> mistakes) {
    ObjectName name =
        new ObjectName(
                read.name().database(), rehearsal.catalog().server().stored(read.name().name()))
            .in(backfill.table().database());
    if (!target.databases().containsKey(Schema.databaseOf(name))) {
      return Columns.UNKNOWN;
    }
    tables.add(name);
    // The first mention is that of the UPDATE itself. A derived table is a copy, and may be read.
    boolean isInSubquery = name.equals(backfill.table()) && read.at().start() > "UPDATE ".length();
    if (isInSubquery
        && !hasDerivedTable()
        && !rehearsal.flavor().has(Capability.UPDATE_READS_OWN_TABLE)) {
      mistakes.add(
          QueryMistake.invalid(
                  read.at(),
                  1093,
                  "reads its own table in a subquery, which the server refuses in an UPDATE")
              .advising(
                  "Read a copy instead: FROM (SELECT DISTINCT … FROM "
                      + read.name()
                      + ") AS copy"));
    }
    Optional<SchemaObject> found =
        Stream.of(ObjectKind.TABLE, ObjectKind.VIEW, ObjectKind.SEQUENCE)
            .flatMap(kind -> rehearsal.catalog().find(kind, name).stream())
            .findFirst();
    if (found.isEmpty()) {
      found = target.find(ObjectKind.TABLE, name);
      found.ifPresentOrElse(
          created -> newTables.add(name),
          () ->
              mistakes.add(
                  QueryMistake.missing(
                      read.at(),
                      1146,
                      "uses table " + read.name() + ", which does not exist at that point")));
    }
    return found
        .filter(Table.class::isInstance)
        .flatMap(Views::asRelation)
        .flatMap(Relation::fields)
        .map(Columns::of)
        .orElse(Columns.UNKNOWN);
  }

  private boolean hasDerivedTable() {
    return IntStream.range(1, tokens.size())
        .anyMatch(
            i ->
                tokens.get(i).is("(")
                    && (tokens.get(i - 1).is("FROM") || tokens.get(i - 1).is("JOIN")));
  }

  /** The error for a mistake in it. A shell takes the quotes off {@code --backfill t.c='text'}. */
  SchemaException error(QueryMistake mistake) {
    Code code =
        switch (mistake.kind()) {
          case SYNTAX -> Code.SYNTAX;
          case MISSING -> Code.MISSING_OBJECT;
          case INVALID -> Code.REFUSED_BY_SERVER;
        };
    SchemaException error =
        Messages.serverError(
            code,
            Messages.PROGRAM,
            mistake.errorNumber(),
            backfill.title() + " " + mistake.message());
    if (tokens.size() == 1 && tokens.get(0).kind() == TokenKind.WORD) {
      error =
          Messages.withAdvice(
              error, "A string needs quotes that reach schemadiff: " + Quoting.string(sql()));
    }
    return mistake.advice() == null ? error : Messages.withAdvice(error, mistake.advice());
  }

  /** Its tree, if it is simple enough to have one. */
  Optional<Expr> tree() {
    try {
      Tokens in = text.tokens();
      Expr tree = ExpressionParser.expression(in);
      return Optional.of(tree).filter(whole -> in.atEnd());
    } catch (Refusal withSubquery) {
      return Optional.empty();
    }
  }

  /** {@code hasValues} tells the columns that are never NULL. */
  boolean mayBeNull(Predicate<String> hasValues) {
    return tree().filter(tree -> isNeverNull(tree, hasValues)).isEmpty();
  }

  private static boolean isNeverNull(Expr node, Predicate<String> hasValues) {
    if (node instanceof Literal literal) {
      return literal.kind() != LiteralKind.NULL;
    }
    if (node instanceof ColumnRef column) {
      return hasValues.test(column.name());
    }
    Stream<Expr> operands = node.children().stream();
    if (node instanceof Call call && Set.of("coalesce", "ifnull").contains(fold(call.name()))) {
      return operands.anyMatch(operand -> isNeverNull(operand, hasValues));
    }
    boolean isTotal =
        node instanceof Call call
            ? TOTAL.contains(fold(call.name()))
            : node instanceof Operation operation
                && Set.of(Operator.ADD, Operator.SUBTRACT, Operator.MULTIPLY, Operator.NEGATE)
                    .contains(operation.operator());
    return isTotal && operands.allMatch(operand -> isNeverNull(operand, hasValues));
  }
}
