package dev.schemadiff.internal.lint.gate;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.text.DeepStack;
import dev.schemadiff.model.internal.text.Messages;
import java.util.List;

/**
 * A migration whose definitions have been looked at for mistakes. The likely ones are among its
 * warnings.
 *
 * @param refusals the errors for those that the server certainly refuses, and notes on them
 */
public record CheckedMigration(Migration migration, List<Diagnostic> refusals) {

  /** {@code given} are the user's own options, in which no guess has been filled in. */
  public static CheckedMigration of(Migration migration, Options given) {
    return migration.steps().isEmpty()
        ? new CheckedMigration(migration, List.of())
        : DeepStack.call(() -> checked(migration, given));
  }

  private static CheckedMigration checked(Migration migration, Options given) {
    List<Finding> mistakes = PlannedDefinitions.mistakesIn(migration);
    if (mistakes.isEmpty()) {
      return new CheckedMigration(migration, List.of());
    }
    MistakeMessages messages = new MistakeMessages(migration.comparison(), mistakes);
    return new CheckedMigration(
        migration.withWarnings(messages.warnings()), messages.errors(given));
  }

  /** The migration, unless the server would refuse one of its definitions. */
  public Migration orThrow() {
    if (!refusals.isEmpty()) {
      throw Messages.errors(refusals);
    }
    return migration;
  }

  /** The migration with its refusals as warnings, for a report that must not fail. */
  public Migration warned() {
    return migration.withWarnings(
        refusals.stream()
            .filter(refusal -> refusal.severity() == Diagnostic.Severity.ERROR)
            .map(Messages::asWarning)
            .toList());
  }
}
