package dev.schemadiff.model.internal.rules.table;

import static dev.schemadiff.model.internal.flavor.Capability.CHECK_NAMES_FOLLOW_TABLE;
import static dev.schemadiff.model.internal.flavor.Capability.CHECK_NAMES_PER_DATABASE;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.rules.ConstraintNames;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.GeneratedNames;
import dev.schemadiff.model.internal.schema.Provenance;
import dev.schemadiff.model.internal.syntax.TableElement.CheckDefinition;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.Span;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Adds a statement's new CHECK constraints to its table, and names those that have no name. */
final class CheckRules {
  private CheckRules() {}

  /**
   * MySQL numbers on from the highest generated name that remains. MariaDB takes the lowest number
   * that is free.
   */
  static void addNew(TableDraft draft) {
    if (draft.newChecks.isEmpty()) {
      return;
    }
    boolean afterHighest = draft.environment.has(CHECK_NAMES_FOLLOW_TABLE);
    String prefix = GeneratedNames.checkPrefix(draft.table.name, draft.environment.flavor());
    int number =
        afterHighest
            ? ConstraintNames.highestNumber(draft.table.checks.stream().map(Check::name), prefix)
            : 0;
    List<String> taken =
        Stream.concat(
                draft.table.checks.stream().map(Check::name),
                draft.newChecks.stream().flatMap(check -> Stream.ofNullable(check.value().name())))
            .toList();
    for (Located<CheckDefinition> located : draft.newChecks) {
      String name = located.value().name();
      if (name == null) {
        do {
          number++;
        } while (!afterHighest && Names.contains(taken, prefix + number));
        name = ConstraintNames.accept(prefix + number, "check", located.at(), draft.environment);
      }
      add(draft, name, located.value(), located.at());
    }
  }

  private static void add(TableDraft draft, String name, CheckDefinition check, Span at) {
    if (draft.table.checks.stream().anyMatch(other -> other.name().equalsIgnoreCase(name))) {
      throw at.find(name)
          .error("table " + quote(draft.table.name) + " has two checks named " + quote(name))
          .withCode(draft.environment.has(CHECK_NAMES_PER_DATABASE) ? 3822 : 1826);
    }
    Expression condition =
        ExpressionRules.resolve(draft, check.condition(), at, "check " + quote(name));
    Optional<String> misplacedOn =
        Optional.ofNullable(check.column())
            .filter(own -> !condition.columns().stream().allMatch(own::equalsIgnoreCase));
    draft.table.checks.add(
        new Check(name, condition, check.enforced(), new Provenance<>(misplacedOn)));
  }
}
