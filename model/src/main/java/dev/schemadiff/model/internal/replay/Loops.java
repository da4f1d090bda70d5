package dev.schemadiff.model.internal.replay;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.catalog.Value;
import dev.schemadiff.model.internal.catalog.Value.Cause;
import dev.schemadiff.model.internal.replay.ExecutionPaths.Path;
import dev.schemadiff.model.internal.syntax.Flow;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Runs loops. A loop whose end is known is followed iteration by iteration, as a cursor over
 * information_schema must be.
 *
 * <p>A loop that may end at any iteration, or that runs long without any DDL, is
 * <em>summarized</em>: the variables that it changes become unknown, and it stops once an iteration
 * changes nothing more. So a loop that inserts a million rows does not run a million times here.
 */
final class Loops {
  private static final int MAX_STEPS_WITHOUT_DDL = 20_000;
  private static final int MAX_STEPS_INSIDE_SUMMARY = 100;

  private Loops() {}

  static void run(Flow.Loop loop, Consumer<Context> body, Context outside) {
    Interpreter interpreter = outside.interpreter();
    ExecutionPaths paths = outside.paths();
    Block block = new Block(outside.block(), Block.Kind.PLAIN, Flow.Label.nameOf(loop.label()));
    Context context = outside.in(block);
    Runnable start = startOfIteration(loop, context);
    int firstStep = interpreter.steps;
    int summarizedOutside = interpreter.summarizedLoops;
    int limit = summarizedOutside > 0 ? MAX_STEPS_INSIDE_SUMMARY : MAX_STEPS_WITHOUT_DDL;
    List<Path> earlierIterations = new ArrayList<>();
    Cause summarizedFor = null;
    while (paths.isLive()) {
      int waiting = paths.waitingCount();
      start.run();
      body.accept(context);
      if (loop.kind() == Flow.LoopKind.REPEAT && paths.isLive()) {
        Value ends = Operators.isTrue(BodyRun.evaluate(requireNonNull(loop.control()), context));
        paths.jumpUnless(Operators.not(ends), block.leaving);
      }
      paths.arrive(block.iterating, context.at());
      if (!paths.isLive()) {
        break;
      }
      if (summarizedFor == null && paths.waitingCount() > waiting) {
        summarizedFor = paths.doubt().orElseThrow();
      } else if (summarizedFor == null
          && interpreter.steps - Math.max(firstStep, interpreter.stepOfLastDdl) > limit) {
        summarizedFor = new Cause("a loop of more steps than schemadiff follows", null);
      }
      if (summarizedFor != null) {
        interpreter.summarizedLoops = summarizedOutside + 1;
        paths.summarize(earlierIterations, summarizedFor, context.at());
      }
    }
    interpreter.summarizedLoops = summarizedOutside;
    paths.arrive(block.leaving, context.at());
  }

  private static Runnable startOfIteration(Flow.Loop loop, Context context) {
    return switch (loop.kind()) {
      case LOOP, REPEAT -> () -> {};
      case WHILE ->
          () ->
              context
                  .paths()
                  .jumpUnless(
                      BodyRun.evaluate(requireNonNull(loop.control()), context),
                      context.block().leaving);
      case FOR -> Cursors.openForLoop(requireNonNull(loop.control()), context);
    };
  }
}
