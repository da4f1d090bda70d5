package dev.schemadiff.model.internal.replay;

import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.CatalogReader;
import dev.schemadiff.model.internal.catalog.Session;
import dev.schemadiff.model.internal.catalog.Value;
import dev.schemadiff.model.internal.catalog.Value.Unknown;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.replay.Rows.Row;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.CallProcedure;
import dev.schemadiff.model.internal.syntax.Statement.CreateTemporaryTable;
import dev.schemadiff.model.internal.syntax.Statement.DropObjects;
import dev.schemadiff.model.internal.syntax.Statement.Execute;
import dev.schemadiff.model.internal.syntax.Statement.PassOver;
import dev.schemadiff.model.internal.syntax.Statement.Prepare;
import dev.schemadiff.model.internal.syntax.Statement.RunBlock;
import dev.schemadiff.model.internal.syntax.Statement.RunQuery;
import dev.schemadiff.model.internal.syntax.Statement.SetVariables;
import dev.schemadiff.model.internal.syntax.Statement.WithVariables;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Runs one statement of a script. DDL goes straight to the catalog. SET, queries, prepared
 * statements and calls are worked out as the server would, to find the DDL that they come to.
 *
 * <p>There are no rows, so what a query on a table gives is {@link Unknown}. Where an unknown value
 * decides between branches, all of them are run, and {@link ExecutionPaths} joins what they leave.
 * That is an error only if they leave different schemas. So this is passed over:
 *
 * <pre>IF (SELECT COUNT(*) FROM t) = 0 THEN INSERT INTO t VALUES (1); END IF</pre>
 */
public final class Interpreter {
  private static final int MAX_STEPS = 500_000;
  private static final int MAX_EXPRESSION_DEPTH = 10_000;

  final Catalog catalog;
  final Session session;
  final CatalogReader reader;
  final ExecutionPaths paths;
  final RoutineCalls calls = new RoutineCalls();
  private final Map<SqlText, ParsedText> parsed = new HashMap<>();

  /** How many statements have been run, and how many had been when DDL last was. */
  int steps;

  int stepOfLastDdl;

  /**
   * How many of the running loops are no longer followed iteration by iteration; see {@link Loops}.
   */
  int summarizedLoops;

  /** How deep the expression being worked out is, together with those of its callers. */
  private int expressionDepth;

  private Interpreter(Catalog catalog, Session session) {
    this.catalog = catalog;
    this.session = session;
    reader = new CatalogReader(catalog, session);
    paths = new ExecutionPaths(catalog, session);
  }

  public static void execute(Located<Statement> statement, Catalog catalog, Session session) {
    if (!(statement.value() instanceof Statement.Interpreted)) {
      catalog.execute(statement, session);
      return;
    }
    catalog.countStatement();
    Interpreter interpreter = new Interpreter(catalog, session);
    Span at = statement.at();
    try {
      interpreter.run(statement.value(), new Context(interpreter, Block.script(), at));
    } catch (Refusal refusal) {
      throw refusal.location().equals(at.location())
          ? refusal
          : refusal.followedBy(
              List.of(Messages.note(Code.CALLED_FROM, at.location(), "this statement runs it")));
    }
    if (!interpreter.paths.isLive()) {
      throw at.error("this never ends, or always ends in an error");
    }
  }

  /**
   * The first value that a query gives, as text. Nothing is returned for NULL or no row.
   *
   * @throws Refusal if the value cannot be known
   */
  public static Optional<String> valueOf(Located<SqlText> query, Catalog catalog, Session session) {
    Context context = new Context(new Interpreter(catalog, session), Block.script(), query.at());
    List<Row> rows = context.query(query.value()).rows();
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    Value value = requireNonNullElse(rows.get(0).doubt(), rows.get(0).get(0));
    if (value instanceof Unknown unknown) {
      throw query
          .at()
          .unknowable(
              "schemadiff cannot work out this query, as it depends on ",
              unknown.cause().message());
    }
    return value.isNull() ? Optional.empty() : Optional.of(value.text());
  }

  ParsedText parsed(SqlText text) {
    return parsed.computeIfAbsent(text, ParsedText::new);
  }

  /** Works out a part of an expression. The limit keeps that within {@link DeepStack}. */
  Value oneLevelDown(Span at, Supplier<Value> part) {
    try {
      if (++expressionDepth > MAX_EXPRESSION_DEPTH) {
        throw at.unknowable(
            "this works out expressions that are nested deeper than the limit of "
                + MAX_EXPRESSION_DEPTH
                + " levels");
      }
      return part.get();
    } finally {
      expressionDepth--;
    }
  }

  void countStep(Span at) {
    if (++steps > MAX_STEPS) {
      throw at.unknowable("this runs more statements than the limit of " + MAX_STEPS);
    }
  }

  void run(Statement statement, Context context) {
    if (statement instanceof SetVariables set) {
      Assignments.set(set.assignments(), context);
      Handlers.afterPassingOver(context);
    } else if (statement instanceof WithVariables scoped) {
      session.isolated(
          context.at(),
          () -> {
            Assignments.set(scoped.assignments(), context);
            run(scoped.statement(), context);
          });
    } else if (statement instanceof RunQuery query) {
      Assignments.selectInto(query, context);
    } else if (statement instanceof Prepare prepare) {
      PreparedStatements.prepare(prepare, context);
    } else if (statement instanceof Execute execute) {
      PreparedStatements.execute(execute, context);
    } else if (statement instanceof CallProcedure call) {
      calls.procedure(call.name(), call.arguments(), context);
    } else if (statement instanceof RunBlock block) {
      new BodyRun(block.body(), context.at().location())
          .run(context.in(context.block().withoutVariables()));
    } else if (statement instanceof PassOver) {
      catalog.execute(new Located<>(context.at(), statement), session);
      Handlers.afterPassingOver(context);
    } else if (paths.isLive()) {
      define(statement, context);
    }
  }

  private void define(Statement statement, Context context) {
    boolean temporary =
        statement instanceof CreateTemporaryTable
            || (statement instanceof DropObjects drop && drop.temporary());
    if (!temporary) {
      paths.beforeDdl(context.at());
      stepOfLastDdl = steps;
    }
    try {
      catalog.execute(new Located<>(context.at(), statement), session);
    } catch (Refusal refusal) {
      Handlers.refused(refusal, context);
    }
  }
}
