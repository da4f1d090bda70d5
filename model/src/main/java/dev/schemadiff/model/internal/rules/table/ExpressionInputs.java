package dev.schemadiff.model.internal.rules.table;

import static dev.schemadiff.model.internal.flavor.Capability.FILLS_DEFAULTS_BEFORE_GENERATED_COLUMNS;
import static dev.schemadiff.model.internal.flavor.Capability.REFUSES_EXPRESSIONS_ON_CASCADED_COLUMNS;
import static dev.schemadiff.model.internal.flavor.Capability.REFUSES_STORED_COLUMN_OVER_DELETE_CASCADE;
import static dev.schemadiff.model.internal.flavor.Capability.VOLATILE_VIRTUAL_COLUMNS;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.Operation;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.text.Span;
import java.util.function.Predicate;

/**
 * Refuses a generated column, default, check or functional index that reads a column which it must
 * not: one that is computed later, is AUTO_INCREMENT, or is changed by a foreign key's action. For
 * example:
 *
 * <pre>CREATE TABLE t (a INT AS (b + 1), b INT AS (c + 1), c INT)</pre>
 */
final class ExpressionInputs {
  private final TableDraft draft;

  private ExpressionInputs(TableDraft draft) {
    this.draft = draft;
  }

  static void check(TableDraft draft) {
    ExpressionInputs inputs = new ExpressionInputs(draft);
    for (Column column : draft.table.columns) {
      if (column.generation() != null
          || column.check() != null
          || column.defaultValue() instanceof DefaultValue.Computed) {
        inputs.column(column);
      }
    }
    draft.table.checks.forEach(
        check -> inputs.condition(check.condition(), draft.at, "check " + quote(check.name())));
    for (Index index : draft.table.indexes) {
      for (KeyPart part : index.shape().parts()) {
        if (part.expression() != null) {
          inputs.refuse(
              part.expression(),
              Column::autoIncrement,
              "is AUTO_INCREMENT",
              draft.at,
              "index " + quote(index.name()));
        }
      }
    }
  }

  private void column(Column column) {
    Span at = draft.spanOf(column);
    String owner = "column " + quote(column.name());
    Generation.GeneratedAs generatedAs = column.generatedAs();
    if (column.check() != null) {
      condition(column.check(), at, "the check on " + owner);
    }
    if (generatedAs != null) {
      value(column, generatedAs.expression());
      if (generatedAs.stored()) {
        refuse(
            generatedAs.expression(),
            read ->
                isChangedByForeignKey(
                    read, draft.environment.has(REFUSES_STORED_COLUMN_OVER_DELETE_CASCADE)),
            "a foreign key changes",
            at,
            "stored " + owner);
      }
    } else if (column.defaultValue() instanceof DefaultValue.Computed computed) {
      value(column, computed.expression());
    }
  }

  private void value(Column column, Expression expression) {
    Span at = draft.spanOf(column);
    String owner = "column " + quote(column.name());
    int position = draft.positionOf(column.name());
    if (column.generatedAs() == null
        && draft.environment.has(FILLS_DEFAULTS_BEFORE_GENERATED_COLUMNS)) {
      refuse(expression, read -> read.generatedAs() != null, "is generated", at, owner);
    }
    refuse(
        expression,
        read -> draft.positionOf(read.name()) >= position && isComputedInSamePass(read, column),
        "is computed and does not come before it",
        at,
        owner);
    if (!column.isVirtual()
        || !draft.environment.has(VOLATILE_VIRTUAL_COLUMNS)
        || draft.table.indexes.stream()
            .anyMatch(index -> index.shape().columns().contains(column.name()))) {
      refuse(expression, Column::autoIncrement, "is AUTO_INCREMENT", at, owner);
    }
  }

  /**
   * Whether {@code read} gets its value in the same pass over the columns as {@code reader}, so
   * that their order matters. MySQL has one pass. MariaDB fills in constant defaults first, then
   * the other defaults, and then generated columns.
   */
  private boolean isComputedInSamePass(Column read, Column reader) {
    if (!draft.environment.has(FILLS_DEFAULTS_BEFORE_GENERATED_COLUMNS)) {
      return read.generatedAs() != null || read.defaultValue() instanceof DefaultValue.Computed;
    }
    if (reader.generatedAs() != null) {
      return read.generatedAs() != null;
    }
    return read.defaultValue() instanceof DefaultValue.Now
        || (read.defaultValue() instanceof DefaultValue.Computed computed
            && !computed.expression().written().all(Expr.class).stream()
                .allMatch(node -> node instanceof Literal || node instanceof Operation));
  }

  private void condition(Expression condition, Span at, String owner) {
    refuse(condition, Column::autoIncrement, "is AUTO_INCREMENT", at, owner);
    refuse(
        condition, read -> isChangedByForeignKey(read, false), "a foreign key changes", at, owner);
  }

  private boolean isChangedByForeignKey(Column column, boolean deletesCount) {
    return draft.environment.has(REFUSES_EXPRESSIONS_ON_CASCADED_COLUMNS)
        && draft.table.foreignKeys.stream()
            .map(ForeignKey::reference)
            .filter(reference -> reference.columns().contains(column.name()))
            .anyMatch(
                reference ->
                    reference.writesToChild()
                        || (deletesCount && reference.onDelete() == Reference.Action.CASCADE));
  }

  private void refuse(
      Expression expression, Predicate<Column> unfit, String why, Span at, String owner) {
    for (String name : expression.columns()) {
      if (unfit.test(draft.column(name))) {
        throw at.find(name).error(owner + " cannot read " + quote(name) + ", which " + why);
      }
    }
  }
}
