package dev.schemadiff.model.internal.rules.table;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.expr.ImplicitConversions;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.text.Span;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Resolves the columns that generated columns, defaults and checks read, and refuses unknown ones.
 */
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
            check.withCondition(
                resolve(draft, check.condition(), draft.at, "check " + quote(check.name()))));
  }

  /** The expression with its columns spelled as the table spells them. */
  static Expression resolve(TableDraft draft, Expression expression, Span at, String owner) {
    Expression spelled =
        expression.renameColumns(name -> draft.column(name, at, () -> owner).name());
    Function<ColumnRef, Column> columns =
        reference -> draft.column(reference.name(), at, () -> owner);
    Expr meaning = ImplicitConversions.strip(spelled.meaning(), columns.andThen(Column::charset));
    // SHOW CREATE TABLE writes out the conversions between character sets that the server added.
    // Some of them it then refuses to read back, so those are not printed either.
    boolean unwritable =
        !meaning.equals(spelled.meaning())
            && ImplicitConversions.clash(
                meaning,
                columns.andThen(column -> Optional.ofNullable(column.collation())),
                draft.environment.flavor());
    return new Expression(
        unwritable
            ? ImplicitConversions.strip(spelled.written(), columns.andThen(Column::charset))
            : spelled.written(),
        meaning);
  }
}
