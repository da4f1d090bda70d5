package dev.schemadiff.model.internal.replay;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.catalog.Value;
import dev.schemadiff.model.internal.catalog.Value.Cause;
import dev.schemadiff.model.internal.catalog.Value.Unknown;
import dev.schemadiff.model.internal.expr.Expr.Variable;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.parse.SetParser;
import dev.schemadiff.model.internal.replay.ExecutionPaths.Path;
import dev.schemadiff.model.internal.replay.Rows.Row;
import dev.schemadiff.model.internal.text.Located;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Runs OPEN, FETCH and CLOSE, and gives MariaDB's FOR loops their rows. */
final class Cursors {
  private static final int MAX_RANGE = 10_000;
  private static final Pattern RANGE = Pattern.compile("(?is)(REVERSE\\s)?(.+?)\\.\\.(.+)");

  /** A cursor's declaration. Only MariaDB's have parameters. */
  record Declared(Local name, List<String> parameters, Located<SqlText> query, Block block) {}

  /** The rows that are still to be fetched. */
  record Open(List<Row> rows) {
    Open or(Open other, Cause cause) {
      return equals(other)
          ? this
          : new Open(
              Stream.concat(rows.stream(), other.rows.stream())
                  .map(row -> row.inDoubt(Value.unknown(cause)))
                  .distinct()
                  .toList());
    }
  }

  private Cursors() {}

  static void declare(
      String name, int position, List<String> parameters, Located<SqlText> query, Block block) {
    Local cursor = new Local(name, block.depth, position, Local.Type.OTHER);
    block.cursors.put(name, new Declared(cursor, parameters, query, block));
  }

  static void open(String name, List<SqlText> arguments, Context context) {
    Declared cursor = declared(name, context);
    Open open = new Open(rowsOf(cursor, arguments, context).rows());
    context.paths().cursors().put(cursor.name(), open);
  }

  static void close(String name, Context context) {
    context.paths().cursors().remove(declared(name, context).name());
  }

  static void fetch(String name, List<Variable> targets, Context context) {
    Local cursor = declared(name, context).name();
    if (!context.paths().cursors().containsKey(cursor)) {
      Handlers.fail(1326, "cursor " + quote(name) + " is not open", context);
      return;
    }
    List<Path> exhausted = new ArrayList<>();
    List<Path> fetched = new ArrayList<>();
    next(cursor, exhausted, context).ifPresent(row -> Assignments.assign(targets, row, context));
    context.paths().jumpTo(fetched);
    context.paths().arrive(exhausted, context.at());
    Handlers.fail(Condition.NO_DATA, "cursor " + quote(name) + " has no more rows", context);
    context.paths().arrive(fetched, context.at());
  }

  /**
   * Opens {@code FOR r IN (SELECT …)}, {@code FOR r IN cursor} or {@code FOR i IN 1..9}, and
   * returns what starts each iteration.
   */
  static Runnable openForLoop(Located<SqlText> control, Context outside) {
    Context context = outside.at(control.at());
    Tokens in = control.value().tokensAt(control.at().location());
    String name = fold(in.name());
    in.expect("IN");
    int start = in.position();
    in.skipStatement();
    Rows rows = rowsOfForLoop(in.textSince(start), context);
    int position = control.at().start();
    Local cursor = new Local(name, context.block().depth, position, Local.Type.OTHER);
    context.paths().cursors().put(cursor, new Open(rows.rows()));
    List<Variable> targets = new ArrayList<>();
    for (String column : rows.columns()) {
      String field = column.isEmpty() ? name : name + "." + column;
      context.block().declare(field, position, Local.Type.OTHER);
      targets.add(new Variable(true, field));
    }
    return () ->
        next(cursor, context.block().leaving, context)
            .ifPresent(row -> Assignments.assign(targets, row, context));
  }

  private static Rows rowsOfForLoop(SqlText source, Context context) {
    Tokens in = source.tokens();
    Matcher range = RANGE.matcher(source.text());
    if (in.at("(", "SELECT") || !range.matches()) {
      if (in.at("(")) {
        return context.query(source);
      }
      Declared cursor = declared(fold(in.next().value()), context);
      return rowsOf(
          cursor, in.at("(") ? in.bracketedListOrNone(SetParser::value) : List.of(), context);
    }
    Value low = context.evaluate(new SqlText(range.group(2), source.dialect()));
    Value high = context.evaluate(new SqlText(range.group(3), source.dialect()));
    List<Row> rows = new ArrayList<>();
    Optional<Unknown> unknown = Operators.firstUnknown(List.of(low, high));
    long first = Operators.number(low).longValue();
    long last = Operators.number(high).longValue();
    if (unknown.isPresent() || last - first > MAX_RANGE) {
      Unknown any = unknown.orElse(Value.unknown("a loop of more steps than schemadiff follows"));
      rows.add(new Row(List.of(any.anything()), any.anything()));
    } else {
      LongStream.rangeClosed(first, last)
          .map(i -> range.group(1) == null ? i : first + last - i)
          .forEach(i -> rows.add(new Row(List.of(Value.of(i)), null)));
    }
    return new Rows(List.of(""), rows, null);
  }

  private static Rows rowsOf(Declared cursor, List<SqlText> arguments, Context context) {
    Block block = new Block(cursor.block(), Block.Kind.PLAIN, null);
    for (int i = 0; i < Math.min(arguments.size(), cursor.parameters().size()); i++) {
      Local parameter =
          block.declare(cursor.parameters().get(i), cursor.name().position(), Local.Type.OTHER);
      context.paths().set(parameter, context.evaluate(arguments.get(i)));
    }
    return context.in(block).at(cursor.query().at()).query(cursor.query().value());
  }

  /** The next row. The path on which there is none goes to {@code exhausted}. */
  private static Optional<Row> next(Local cursor, List<Path> exhausted, Context context) {
    ExecutionPaths paths = context.paths();
    List<Row> rows = requireNonNull(paths.cursors().get(cursor)).rows();
    if (rows.isEmpty()) {
      paths.jumpTo(exhausted);
      return Optional.empty();
    }
    Unknown doubt = rows.get(0).doubt();
    if (doubt == null) {
      paths.cursors().put(cursor, new Open(rows.subList(1, rows.size())));
      return Optional.of(rows.get(0));
    }
    paths.forkTo(exhausted, doubt.cause());
    return Optional.of(Row.anyOf(rows, doubt));
  }

  private static Declared declared(String name, Context context) {
    return context
        .block()
        .find(block -> block.cursors.get(name))
        .orElseThrow(() -> context.at().error("there is no cursor " + quote(name)));
  }
}
