package dev.schemadiff.internal.lint.mistake.table;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.mistake.Definition;
import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** An expression in a table's definition, with the part that has it. */
record TableExpression(Subject subject, Use use, Expr written) {

  /** What an expression is for, which decides what it may call. */
  enum Use {
    CHECK("a check"),
    STORED("a stored generated column"),
    VIRTUAL("a generated column"),
    INDEXED_VIRTUAL("an indexed generated column"),
    DEFAULT("a default"),
    INDEX("an index");

    private final String noun;

    Use(String noun) {
      this.noun = noun;
    }

    String noun() {
      return noun;
    }
  }

  static List<TableExpression> allOf(Definition<Table> definition) {
    Table table = definition.object();
    List<TableExpression> all = new ArrayList<>(0);
    for (Column column : table.columns()) {
      Generation.GeneratedAs generated = column.generatedAs();
      if (generated != null) {
        Use virtual = isIndexed(column, table) ? Use.INDEXED_VIRTUAL : Use.VIRTUAL;
        all.add(
            of(
                definition,
                column,
                generated.stored() ? Use.STORED : virtual,
                generated.expression()));
      }
      if (column.defaultValue() instanceof DefaultValue.Computed computed) {
        all.add(of(definition, column, Use.DEFAULT, computed.expression()));
      }
      if (column.check() != null) {
        all.add(of(definition, column, Use.CHECK, column.check()));
      }
    }
    for (Check check : table.checks().values()) {
      all.add(
          new TableExpression(
              definition.subject().check(check.name()), Use.CHECK, check.condition().written()));
    }
    for (Index index : table.indexes().values()) {
      for (KeyPart part : index.shape().parts()) {
        if (part.expression() != null) {
          all.add(
              new TableExpression(
                  definition.subject().index(index.name()),
                  Use.INDEX,
                  part.expression().written()));
        }
      }
    }
    return all;
  }

  private static TableExpression of(
      Definition<Table> definition, Column column, Use use, Expression expression) {
    return new TableExpression(
        definition.subject().column(column.name()), use, expression.written());
  }

  private static boolean isIndexed(Column column, Table table) {
    return table.indexes().values().stream()
        .anyMatch(index -> index.shape().columns().contains(column.name()));
  }

  /** A mistake in it. {@code what} continues a sentence that starts with the part's name. */
  Finding mistake(Rule rule, int errorNumber, String what, String cure) {
    return rule.finding(subject, subject, " ", what).withErrorNumber(errorNumber).withNote(cure);
  }

  /** The name of the function that a node calls, unless it names a database. */
  static Optional<String> functionOf(Expr node) {
    if (node instanceof Expr.RoutineCall call && call.name().database() == null) {
      return Optional.of(fold(call.name().name()));
    }
    return node instanceof Expr.Call call ? Optional.of(call.name()) : Optional.empty();
  }
}
