package dev.schemadiff.internal.review;

import dev.schemadiff.Level;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.mistake.Definition;
import dev.schemadiff.internal.lint.mistake.all.Mistakes;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.syntax.Statement.AlterEvent;
import dev.schemadiff.model.internal.syntax.Statement.AlterRoutine;
import dev.schemadiff.model.internal.syntax.Statement.RenameTables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Finds the definitions in a statement that the catalog takes, and the server certainly refuses.
 */
final class RefusedDefinitions {
  private RefusedDefinitions() {}

  /** {@code after} gives the schema after the statement. */
  static List<Finding> of(
      StatementChanges statement, Supplier<Schema> after, ServerSettings server, Options options) {
    List<Finding> mistakes = new ArrayList<>();
    TableDiff diff = statement.diff();
    if (diff != null && !diff.isEmpty()) {
      mistakes.addAll(
          Mistakes.introduced(
              new Definition<>(diff.name(), diff.after(), after.get(), server, options),
              diff.before()));
    }
    // ALTER PROCEDURE and ALTER EVENT may leave a body as it is.
    boolean isInPlace =
        statement.statement() instanceof AlterRoutine
            || statement.statement() instanceof AlterEvent;
    if (!(statement.statement() instanceof RenameTables)) {
      for (Change.OfObject change : statement.changes(Change.OfObject.class)) {
        if (change instanceof Change.ObjectCreated || change instanceof Change.ObjectRedefined) {
          SchemaObject before =
              isInPlace && change instanceof Change.ObjectRedefined redefined
                  ? redefined.before()
                  : null;
          mistakes.addAll(
              Mistakes.introduced(
                  new Definition<>(change.name(), change.object(), after.get(), server, options),
                  before));
        }
      }
    }
    mistakes.removeIf(mistake -> mistake.level() != Level.ERROR);
    return mistakes;
  }

  /** Whether two findings are one, though they may have other places and levels. */
  static boolean areSame(Finding one, Finding other) {
    return one.rule().equals(other.rule())
        && one.subject().equals(other.subject())
        && one.detail().equals(other.detail());
  }
}
