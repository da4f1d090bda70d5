package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import java.util.Map;

/**
 * Takes the old table's foreign keys, checks and periods through an ALTER TABLE. Those that are
 * dropped go, and the others follow renamed columns.
 */
record AlterConstraints(Table before, AlterClauses clauses, AlterColumns columns, Flavor flavor) {
  void applyTo(Table.Builder table) {
    keepForeignKeys(table);
    keepChecks(table);
    keepPeriods(table);
  }

  private void keepForeignKeys(Table.Builder table) {
    table.foreignKeys.removeIf(foreignKey -> clauses.drops(Part.FOREIGN_KEY, foreignKey.name()));
    table.foreignKeys.replaceAll(
        foreignKey -> {
          Reference reference = foreignKey.reference();
          return foreignKey.withReference(
              reference.withColumns(reference.columns().stream().map(columns::newName).toList()));
        });
  }

  private void keepChecks(Table.Builder table) {
    Map<String, Boolean> enforced = clauses.activations(Part.CHECK);
    table.checks.removeIf(
        check ->
            clauses.drops(Part.CHECK, check.name())
                || before.isDroppedWithColumns(
                    check, name -> clauses.drops(Part.COLUMN, name), table.versioned, flavor));
    table.checks.replaceAll(
        check ->
            new Check(
                check.name(),
                columns.followRenames(check.condition()),
                enforced.getOrDefault(fold(check.name()), check.enforced())));
  }

  /** PERIOD FOR SYSTEM_TIME also goes when its ROW END column is dropped. */
  private void keepPeriods(Table.Builder table) {
    table.periods.removeIf(
        period ->
            clauses.drops(Part.PERIOD, period.name())
                || (period.isSystemTime() && clauses.drops(Part.COLUMN, period.end())));
    table.periods.replaceAll(period -> period.renameColumns(columns::newName));
  }
}
