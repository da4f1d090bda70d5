package dev.schemadiff.internal.lint.upgrade;

import static dev.schemadiff.model.internal.flavor.Capability.CHECKS;
import static dev.schemadiff.model.internal.flavor.Capability.DESCENDING_INDEXES;
import static dev.schemadiff.model.internal.flavor.Capability.INLINE_REFERENCES;
import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.model.internal.catalog.Journal;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.Statement.CreateTable;
import dev.schemadiff.model.internal.syntax.TableElement;
import dev.schemadiff.model.internal.syntax.TableElement.IndexDefinition;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Clauses of the source that the present server has ignored, and that the target would heed. The
 * schema has no trace of them, so they are looked for in the statements.
 */
final class NewlyHeededClauses {
  private NewlyHeededClauses() {}

  static void report(Move move) {
    for (Journal.Entry entry : move.inspection.side().journal().entries()) {
      for (Located<TableElement> element : elementsOf(entry.statement().value())) {
        Optional<String> clause = newlyHeeded(element.value(), move);
        if (clause.isPresent() && !entry.edits().isEmpty()) {
          report(entry.edits().get(entry.edits().size() - 1).name(), element, clause.get(), move);
        }
      }
    }
  }

  private static void report(
      ObjectName table, Located<TableElement> element, String clause, Move move) {
    Schema schema = move.inspection.schema();
    Subject subject =
        Subject.table(schema.databases().size() == 1 ? ObjectName.of(table.name()) : table);
    if (subject.tableIn(schema).isPresent()) {
      move.report(
          UpgradeRules.NEWLY_HEEDED
              .finding(
                  subject,
                  move.from
                      + " ignores this "
                      + clause
                      + " in "
                      + subject
                      + ", and "
                      + move.to
                      + " heeds it")
              .at(element.at())
              .withDetail(fold(clause))
              .withNote(
                  "neither a dump nor an upgrade in place brings it in, but running this statement"
                      + " on the target does"));
    }
  }

  private static List<Located<TableElement>> elementsOf(Statement statement) {
    if (statement instanceof CreateTable create) {
      return create.elements();
    }
    List<Located<TableElement>> added = new ArrayList<>();
    if (statement instanceof AlterTable alter) {
      for (Located<AlterClause> clause : alter.clauses()) {
        if (clause.value() instanceof AlterClause.AddElement add) {
          added.add(new Located<>(clause.at(), add.element()));
        }
      }
    }
    return added;
  }

  private static Optional<String> newlyHeeded(TableElement element, Move move) {
    if (element instanceof TableElement.Ignored ignored) {
      return Optional.of(ignored.what())
          .filter(
              what ->
                  move.gains(
                      ignored instanceof TableElement.IgnoredCheck ? CHECKS : INLINE_REFERENCES));
    }
    if (element instanceof IndexDefinition index && move.gains(DESCENDING_INDEXES)) {
      return index.shape().parts().stream()
          .filter(KeyPart::descending)
          .findFirst()
          .map(part -> "DESC on " + Quoting.quoteAll(part.columns()));
    }
    return Optional.empty();
  }
}
