package dev.schemadiff.model.internal.replay;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.catalog.Value;
import dev.schemadiff.model.internal.catalog.Value.Unknown;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.parse.StatementParser;
import dev.schemadiff.model.internal.replay.ExecutionPaths.Path;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.Execute;
import dev.schemadiff.model.internal.syntax.Statement.Prepare;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Refusal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs PREPARE and EXECUTE. */
final class PreparedStatements {
  private static final int SYNTAX_ERROR = 1064;
  private static final int MAX_DEPTH = 64;

  private PreparedStatements() {}

  static void prepare(Prepare prepare, Context context) {
    Value text = context.evaluate(prepare.text());
    if (text.isNull()) {
      context.session().prepared().remove(prepare.name());
      Handlers.fail(SYNTAX_ERROR, "the text to prepare is NULL", context);
    } else {
      context.session().prepared().put(prepare.name(), text);
    }
  }

  static void execute(Execute execute, Context context) {
    Value text =
        execute.text() != null
            ? context.evaluate(execute.text())
            : context.session().prepared().get(execute.name());
    if (text == null) {
      Handlers.fail(
          1243,
          "schemadiff cannot tell what this executes, as no statement of that name is prepared",
          context);
      return;
    }
    List<Value> arguments = execute.arguments().stream().map(context::evaluate).toList();
    if (!(text instanceof Unknown unknown)) {
      run(text.text(), arguments, context);
      return;
    }
    // A foreign key's rule may be either word, and both mean the same; see ConstraintRows.
    Map<String, Value> choices = new LinkedHashMap<>();
    unknown.choices().stream()
        .filter(choice -> !choice.isNull() || Handlers.areDeclared(context))
        .forEach(choice -> choices.put(choice.text().replace("NO ACTION", "RESTRICT"), choice));
    ExecutionPaths paths = context.paths();
    List<Path> done = new ArrayList<>();
    int left = choices.size();
    for (Value choice : choices.values()) {
      List<Path> others = new ArrayList<>();
      if (--left > 0) {
        paths.forkTo(others, unknown.cause());
      }
      String sql = PartlyKnownStatements.withAnyCounter(choice.text());
      if (sql.contains(Unknown.GAP)) {
        PartlyKnownStatements.passOver(sql, unknown, context);
      } else {
        run(sql, arguments, context);
      }
      paths.jumpTo(done);
      paths.arrive(others, context.at());
    }
    paths.arrive(done, context.at());
  }

  private static void run(String text, List<Value> arguments, Context context) {
    if (text.isBlank()) {
      Handlers.fail(SYNTAX_ERROR, "the text to execute is NULL or empty", context);
      return;
    }
    Block block = context.block().withoutVariables();
    if (block.depth > MAX_DEPTH) {
      throw context
          .at()
          .error(
              Code.LIMIT_EXCEEDED,
              "these statements are nested deeper than the limit of " + MAX_DEPTH);
    }
    Located<Statement> statement;
    try {
      SqlText sql = new SqlText(text, context.session().dialect());
      statement =
          StatementParser.statement(
              withArguments(sql, arguments, context.in(block)).tokensAt(context.at().location()));
    } catch (Refusal unreadable) {
      Handlers.refused(unreadable, context);
      return;
    }
    context.interpreter().run(statement.value(), context.in(block).at(statement.at()));
  }

  /** Replaces each {@code ?} by a variable of the block, which holds its argument. */
  private static SqlText withArguments(SqlText sql, List<Value> arguments, Context context) {
    if (arguments.isEmpty()) {
      return sql;
    }
    StringBuilder text = new StringBuilder(sql.text());
    List<Token> markers = sql.tokenList().stream().filter(token -> token.is("?")).toList();
    for (int i = Math.min(markers.size(), arguments.size()) - 1; i >= 0; i--) {
      String name = "?" + (i + 1);
      context.paths().set(context.block().declare(name, -1, Local.Type.OTHER), arguments.get(i));
      text.replace(markers.get(i).start(), markers.get(i).end(), quote(name));
    }
    return new SqlText(text.toString(), sql.dialect());
  }
}
