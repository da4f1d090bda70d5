package dev.schemadiff.model.internal.replay;

import dev.schemadiff.model.internal.catalog.Value;
import dev.schemadiff.model.internal.catalog.Value.Cause;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.syntax.Flow;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Raises errors, and runs the DECLARE … HANDLER statements that catch them. A handler gets only
 * what the server itself would raise. An error about what schemadiff cannot know is thrown past all
 * handlers.
 */
final class Handlers {
  private static final Set<String> NOT_FOUND = Set.of("FOUND", "02000", "1329");
  private static final Pattern CHANGES_ROWS =
      Pattern.compile("(?i)(INSERT|REPLACE|UPDATE|DELETE|TRUNCATE|LOAD)\\b");

  /** A handler, with the names among its conditions resolved. */
  record Declared(
      boolean continues, List<String> conditions, Consumer<Context> action, Block block) {
    int fit(Condition condition) {
      return conditions.stream().mapToInt(condition::fit).max().orElse(0);
    }
  }

  private Handlers() {}

  static void declare(Flow.Handler handler, Consumer<Context> action, Block block) {
    List<String> conditions =
        handler.conditions().stream().map(condition -> resolved(condition, block)).toList();
    block.handlers.add(new Declared(handler.continues(), conditions, action, block));
  }

  static boolean areDeclared(Context context) {
    return !visibleFrom(context.block()).isEmpty();
  }

  /** Raises one of the server's errors. */
  static void fail(int code, String message, Context context) {
    if (context.paths().isLive()) {
      raise(Condition.of(context.at().error(message).withCode(code), false), context);
    }
  }

  /** Raises one of the server's errors if a handler takes it, and says whether one did. */
  static boolean failIfHandled(int code, String message, Context context) {
    if (!areDeclared(context)) {
      return false;
    }
    Condition condition = Condition.of(context.at().error(message).withCode(code), false);
    boolean handled = find(condition, context.block()).isPresent();
    if (handled) {
      raise(condition, context);
    }
    return handled;
  }

  /** A SELECT … INTO without a row only warns, and a warning does not reach a caller's handler. */
  static void noRow(Context context) {
    if (areDeclared(context)) {
      Refusal warning = context.at().error("the query gives no row").withCode(Condition.NO_DATA);
      warn(Condition.of(warning, false), context);
    }
  }

  /** Raises the catalog's refusal of DDL. One without a number may be schemadiff's own. */
  static void refused(Refusal refusal, Context context) {
    if (refusal.isUnknowable()) {
      throw refusal;
    }
    boolean mayBeHandled =
        visibleFrom(context.block()).stream()
            .anyMatch(handler -> !NOT_FOUND.containsAll(handler.conditions()));
    if (refusal.code() == 0 && mayBeHandled && !refusal.isMissingObject()) {
      throw context
          .at()
          .unknowable(
              "schemadiff cannot tell whether a handler takes this error: ", refusal.reason());
    }
    raise(Condition.of(refusal, true), context);
  }

  /** Runs SIGNAL, or RESIGNAL, which needs no condition. */
  static void signal(
      @Nullable String named, @Nullable SqlText number, @Nullable SqlText text, Context context) {
    Optional<Condition> handled = context.block().find(block -> block.handled);
    if (named == null && handled.isPresent()) {
      raise(handled.get(), context);
      return;
    }
    String state = named == null ? "0K000" : resolved(named, context.block());
    int code = number == null ? 1644 : Operators.number(context.evaluate(number)).intValue();
    String message = text == null ? "" : context.evaluate(text).text();
    Refusal error =
        context
            .at()
            .error(
                "this stops the script with an error" + (message.isEmpty() ? "" : ": " + message));
    raise(new Condition(code, state, error, false), context);
  }

  /** What GET DIAGNOSTICS gives for an item. */
  static Value diagnostic(String item, Context context) {
    Condition handled = context.block().find(block -> block.handled).orElse(null);
    // The catalog's numbers are the server's for certain only where the state is a specific one.
    if (handled != null && handled.code() != 0 && !handled.state().equals("HY000")) {
      if (item.equals("RETURNED_SQLSTATE")) {
        return Value.of(handled.state());
      }
      if (item.equals("MYSQL_ERRNO")) {
        return Value.of(handled.code());
      }
    }
    return Value.unknown(new Cause("the " + item + " of GET DIAGNOSTICS", null));
  }

  /** A statement that changes rows may fail, and so set off each handler that is not for DDL. */
  static void afterPassingOver(Context context) {
    Span at = context.at();
    if (CHANGES_ROWS.matcher(at.batch().text()).region(at.start(), at.end()).lookingAt()) {
      mayFail(context);
    }
  }

  static void mayFail(Context context) {
    List<Declared> handlers = visibleFrom(context.block());
    if (handlers.isEmpty()) {
      return;
    }
    Span at = context.at();
    Cause cause = new Cause("whether the statement at " + at.location() + " fails", null);
    Refusal error = at.error("this fails");
    for (Declared handler : handlers) {
      handler.conditions().stream()
          .filter(each -> !NOT_FOUND.contains(each) && !Condition.ONLY_OF_DDL.contains(each))
          .findFirst()
          .map(handled -> example(handled, error))
          .ifPresent(
              condition -> context.paths().perhaps(cause, at, () -> raise(condition, context)));
    }
  }

  /** An error that a handler for {@code handled} takes. */
  private static Condition example(String handled, Refusal error) {
    if (handled.matches("\\d{1,4}")) {
      return Condition.of(error.withCode(Integer.parseInt(handled)), false);
    }
    String state =
        switch (handled) {
          case "SQLEXCEPTION" -> "HY000";
          case "SQLWARNING" -> "01000";
          default -> handled;
        };
    return new Condition(0, state, error, false);
  }

  static void raise(Condition condition, Context context) {
    ExecutionPaths paths = context.paths();
    if (!paths.isLive()) {
      return;
    }
    if (condition.isWarning()) {
      warn(condition, context);
      return;
    }
    Optional<Declared> handler =
        condition.ofDdl() && condition.code() == 0
            ? Optional.empty()
            : find(condition, context.block());
    if (handler.isEmpty()) {
      unhandled(condition, context);
    } else if (routineOf(handler.get().block()).equals(routineOf(context.block()))) {
      run(handler.get(), condition, context);
    } else {
      Block.Failure failure = new Block.Failure(condition, new ArrayList<>());
      routineOf(context.block()).failures.add(failure);
      paths.jumpTo(failure.paths());
    }
  }

  private static void warn(Condition condition, Context context) {
    find(condition, context.block())
        .filter(handler -> routineOf(handler.block()).equals(routineOf(context.block())))
        .ifPresent(handler -> run(handler, condition, context));
  }

  /**
   * An error that no handler catches. The script is assumed to succeed on the server. So if there
   * is another path, this one is given up. If there is none, the error is reported.
   */
  private static void unhandled(Condition condition, Context context) {
    Cause doubt = context.paths().doubt().orElseThrow(condition::error);
    if (condition.ofDdl()) {
      throw context
          .at()
          .unknowable(
              "schemadiff cannot tell whether this runs, as that depends on ",
              doubt.message(),
              "; if it does, ",
              condition.error().reason());
    }
    context.paths().abandon();
  }

  private static void run(Declared handler, Condition condition, Context context) {
    Block running = new Block(handler.block(), Block.Kind.HANDLER, null);
    running.handled = condition;
    handler.action().accept(context.in(running));
    if (!handler.continues()) {
      context.paths().jumpTo(handler.block().leaving);
    }
  }

  /** The best fit in the innermost block that has any. */
  private static Optional<Declared> find(Condition condition, Block from) {
    return visibleFrom(from).stream()
        .filter(handler -> handler.fit(condition) > 0)
        .findFirst()
        .flatMap(
            innermost ->
                innermost.block().handlers.stream()
                    .max(Comparator.comparingInt(handler -> handler.fit(condition))));
  }

  /** The handlers that cover a block, those of its callers too, from the inside out. */
  private static List<Declared> visibleFrom(Block from) {
    List<Declared> all = new ArrayList<>();
    boolean hidden = false;
    for (Block block = from; block != null; block = block.outer) {
      if (!hidden) {
        all.addAll(block.handlers);
      }
      hidden = block.kind == Block.Kind.HANDLER;
    }
    return all;
  }

  private static Block routineOf(Block block) {
    return block.kind == Block.Kind.ROUTINE || block.outer == null ? block : routineOf(block.outer);
  }

  private static String resolved(String condition, Block from) {
    return from.find(block -> block.conditions.get(condition)).orElse(condition);
  }
}
