package dev.schemadiff.internal.lint.mistake.table;

import static dev.schemadiff.model.internal.flavor.Releases.MYSQL;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.mistake.Definition;
import dev.schemadiff.internal.lint.mistake.MistakeFinder;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Table;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Finds the mistakes in a table's checks, generated columns, defaults and functional indexes. */
public final class ExpressionMistakes implements MistakeFinder<Table> {
  private static final Rule MISPLACED_CHECK =
      new Rule(
          "misplaced-check",
          Level.ERROR,
          Rule.Group.MISTAKES,
          "A check in a column's definition reads another column, which MySQL refuses. Often only"
              + " the comma before it is missing.",
          Example.of("CREATE TABLE t (low INT PRIMARY KEY, high INT CHECK (high > low));"));

  @Override
  public List<Rule> rules() {
    return List.of(
        ExpressionCalls.DISALLOWED,
        ExpressionCalls.UNKNOWN,
        ExpressionTypes.NOT_BOOLEAN,
        ExpressionTypes.FUNCTIONAL_INDEX,
        MISPLACED_CHECK);
  }

  @Override
  public Class<Table> type() {
    return Table.class;
  }

  @Override
  public void find(Definition<Table> definition, Consumer<Finding> mistakes) {
    for (TableExpression expression : TableExpression.allOf(definition)) {
      new ExpressionCalls(definition, expression)
          .mistake()
          .or(() -> ExpressionTypes.mistake(definition, expression))
          .ifPresent(mistakes);
    }
    for (Check check : definition.object().checks().values()) {
      Optional<String> column = check.misplacedOn().value();
      if (column.isPresent() && MYSQL.contains(definition.flavor())) {
        Subject subject = definition.subject().check(check.name());
        mistakes.accept(
            MISPLACED_CHECK
                .finding(
                    subject,
                    subject,
                    " belongs to column " + quote(column.get()) + ", and reads another")
                .withErrorNumber(3813)
                .withNote("put a comma before it, so that it is a check of the table"));
      }
    }
  }
}
