package dev.schemadiff.model.internal.rules;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.expr.ImplicitConversions;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.text.Span;
import java.util.List;

/** Resolves the columns that a table's expressions read. */
final class ExpressionRules {
  private ExpressionRules() {}

  static void apply(TableDraft draft) {
    List<Column> columns = draft.table.columns;
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      if (column.generation() == null && column.expressions().isEmpty()) {
        continue;
      }
      columns.set(
          i,
          column.mapExpressions(
              expression ->
                  resolve(
                      draft, expression, draft.spanOf(column), "column " + quote(column.name()))));
    }
    draft.table.checks.replaceAll(
        check ->
            new Check(
                check.name(),
                resolve(draft, check.condition(), draft.at, "check " + quote(check.name())),
                check.enforced()));
  }

  /** The expression with its columns spelled as the table spells them. */
  static Expression resolve(TableDraft draft, Expression expression, Span at, String owner) {
    Expression spelled =
        expression.renameColumns(name -> draft.column(name, at, () -> owner).name());
    return new Expression(
        spelled.written(),
        ImplicitConversions.strip(
            spelled.meaning(),
            reference -> draft.column(reference.name(), at, () -> owner).charset()));
  }
}
