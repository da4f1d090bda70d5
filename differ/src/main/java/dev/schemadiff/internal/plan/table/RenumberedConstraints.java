package dev.schemadiff.internal.plan.table;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.GeneratedNames;
import dev.schemadiff.model.internal.schema.Table;
import java.util.List;
import java.util.stream.Stream;

/**
 * The note for a plan that drops and adds a constraint only because the server numbers those
 * without a name. If NEW puts an unnamed foreign key before the one that was {@code t_ibfk_1}, that
 * one becomes {@code t_ibfk_2}.
 */
final class RenumberedConstraints {
  private RenumberedConstraints() {}

  static List<String> note(TableDiff diff, Flavor flavor) {
    return renumbersForeignKey(diff, flavor) || renumbersCheck(diff, flavor)
        ? List.of(
            "Unnamed constraints are renumbered to match the new schema, or a later diff would drop"
                + " the wrong one. Name them to avoid this.")
        : List.of();
  }

  private static boolean renumbersForeignKey(TableDiff diff, Flavor flavor) {
    Table after = diff.after();
    String prefix = GeneratedNames.foreignKeyPrefix(after.name(), flavor);
    return diff.changes(Change.OfForeignKey.class).stream()
        .flatMap(change -> Stream.ofNullable(change.before()))
        .filter(old -> GeneratedNames.number(old.name(), prefix) > 0)
        .anyMatch(
            old ->
                after.foreignKeys().values().stream()
                    .anyMatch(now -> now.reference().equals(old.reference())));
  }

  private static boolean renumbersCheck(TableDiff diff, Flavor flavor) {
    Table after = diff.after();
    String prefix = GeneratedNames.checkPrefix(after.name(), flavor);
    return diff.renamed().checks().values().stream()
        .filter(old -> GeneratedNames.number(old.name(), prefix) > 0)
        .anyMatch(
            old ->
                after.checks().values().stream()
                    .anyMatch(
                        now ->
                            now.condition().equals(old.condition())
                                && !now.name().equals(old.name())));
  }
}
