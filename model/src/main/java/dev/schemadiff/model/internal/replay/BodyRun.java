package dev.schemadiff.model.internal.replay;

import static dev.schemadiff.model.internal.catalog.Value.Numeric.FALSE;
import static dev.schemadiff.model.internal.catalog.Value.Numeric.TRUE;

import dev.schemadiff.model.internal.catalog.Value;
import dev.schemadiff.model.internal.catalog.Value.Unknown;
import dev.schemadiff.model.internal.expr.Operator;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.parse.FlowParser;
import dev.schemadiff.model.internal.replay.ExecutionPaths.Path;
import dev.schemadiff.model.internal.syntax.Flow;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Runs the body of a routine, or MariaDB's compound statement outside one. */
final class BodyRun {
  /** The variable in which RETURN leaves a function's result. No real name is empty. */
  static final String RESULT = "";

  private final Tokens in;
  private final Flow body;
  private final Map<Integer, Located<Consumer<Context>>> simpleStatements = new HashMap<>();

  BodyRun(SqlText text, Location start) {
    in = text.tokensAt(start);
    body = FlowParser.statement(in);
  }

  void run(Context context) {
    run(body, context);
  }

  void run(Flow flow, Context context) {
    if (!context.paths().isLive()) {
      return;
    }
    context.interpreter().countStep(context.at());
    if (flow instanceof Flow.Block block) {
      Block running =
          new Block(context.block(), Block.Kind.PLAIN, Flow.Label.nameOf(block.label()));
      Context inside = context.in(running);
      block.steps().forEach(step -> run(step, inside));
      context.paths().arrive(running.leaving, context.at());
    } else if (flow instanceof Flow.Choice choice) {
      choose(choice, context);
    } else if (flow instanceof Flow.Loop loop) {
      Loops.run(loop, inside -> run(loop.body(), inside), context);
    } else if (flow instanceof Flow.Handler handler) {
      Handlers.declare(handler, inside -> run(handler.action(), inside), context.block());
    } else {
      Located<Consumer<Context>> statement =
          simpleStatements.computeIfAbsent(((Flow.Simple) flow).position(), this::read);
      statement.value().accept(context.at(statement.at()));
    }
  }

  private Located<Consumer<Context>> read(int position) {
    in.moveTo(position);
    return in.located(ProgramStatementParser::statement);
  }

  /** Runs IF or CASE. Where a condition is unknown, both its branch and the later ones are run. */
  private void choose(Flow.Choice choice, Context context) {
    ExecutionPaths paths = context.paths();
    Value subject = choice.subject() == null ? null : evaluate(choice.subject(), context);
    List<Path> done = new ArrayList<>();
    List<Flow.Branch> branches = choice.branches();
    for (int i = 0; i < branches.size() && paths.isLive(); i++) {
      Flow.Branch branch = branches.get(i);
      Value holds = branch.condition() == null ? TRUE : evaluate(branch.condition(), context);
      if (subject != null && branch.condition() != null) {
        holds = Operators.compare(Operator.EQUAL, subject, holds, context.reader());
      }
      if (holds instanceof Unknown && i + 2 == branches.size() && onlyStops(branches.get(i + 1))) {
        // In IF unknown THEN ddl ELSE SIGNAL, the ELSE is run first. Its path ends in an error,
        // which leaves the other as the only one, and so free to run DDL.
        List<Path> chosen = new ArrayList<>();
        paths.jumpUnless(Operators.not(Operators.isTrue(holds)), chosen);
        run(branches.get(i + 1).then(), context);
        paths.jumpTo(done);
        paths.arrive(chosen, context.at());
        run(branch.then(), context);
        paths.jumpTo(done);
      } else if (!Operators.isTrue(holds).equals(FALSE)) {
        List<Path> otherwise = new ArrayList<>();
        paths.jumpUnless(holds, otherwise);
        run(branch.then(), context);
        paths.jumpTo(done);
        paths.arrive(otherwise, context.at());
      }
    }
    if (choice.isCase() && paths.isLive()) {
      Handlers.fail(1339, "no WHEN of a CASE statement without ELSE applies", context);
    }
    paths.arrive(done, context.at());
  }

  /** Whether a branch is an ELSE that ends in SIGNAL. */
  private boolean onlyStops(Flow.Branch branch) {
    List<Flow> steps = branch.then().steps();
    if (branch.condition() != null || steps.isEmpty()) {
      return false;
    }
    return steps.get(steps.size() - 1) instanceof Flow.Simple last
        && in.lexed().tokens().get(last.position()).is("SIGNAL");
  }

  static Value evaluate(Located<SqlText> expression, Context context) {
    return context.at(expression.at()).evaluate(expression.value());
  }
}
