package dev.schemadiff.model.internal.replay;

import dev.schemadiff.model.internal.catalog.CatalogReader;
import dev.schemadiff.model.internal.catalog.Session;
import dev.schemadiff.model.internal.catalog.Value;
import dev.schemadiff.model.internal.catalog.Value.Cause;
import dev.schemadiff.model.internal.catalog.Value.Unknown;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.schema.Provenance;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Span;
import java.util.Optional;

/** Where a statement runs: in which block of which routine, and at which place in a file. */
record Context(Interpreter interpreter, Block block, Span at) {
  Context in(Block other) {
    return new Context(interpreter, other, at);
  }

  Context at(Span other) {
    return new Context(interpreter, block, other);
  }

  ExecutionPaths paths() {
    return interpreter.paths;
  }

  Session session() {
    return interpreter.session;
  }

  CatalogReader reader() {
    return interpreter.reader;
  }

  /** The value of a routine's variable or parameter, if there is one of that name. */
  Optional<Value> local(String name) {
    return block.variable(name).map(paths()::get);
  }

  Value evaluate(SqlText expression) {
    ParsedText text = interpreter.parsed(expression);
    Expressions expressions = new Expressions(this, text);
    return traced(
        text.expression()
            .map(tree -> expressions.value(tree, RowScope.NONE))
            .orElseGet(expressions::unreadable),
        expression);
  }

  Rows query(SqlText query) {
    ParsedText text = interpreter.parsed(query);
    return new Expressions(this, text)
        .rows(text.query(), RowScope.NONE)
        .map(value -> traced(value, query));
  }

  /** Notes in an unknown value which expression gave it, unless an earlier one is noted. */
  private Value traced(Value value, SqlText expression) {
    if (value instanceof Unknown unknown && unknown.cause().expression() == null) {
      Cause cause = new Cause(unknown.cause().reason(), new Located<>(at, expression.text()));
      return new Unknown(unknown.choices(), new Provenance<>(cause));
    }
    return value;
  }
}
