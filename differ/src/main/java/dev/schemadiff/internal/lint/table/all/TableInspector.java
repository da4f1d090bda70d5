package dev.schemadiff.internal.lint.table.all;

import dev.schemadiff.internal.lint.Inspection;
import dev.schemadiff.internal.lint.Inspector;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.table.InspectedSchema;
import dev.schemadiff.internal.lint.table.InspectedTable;
import dev.schemadiff.internal.lint.table.TableCheck;
import dev.schemadiff.internal.lint.table.design.AutoIncrementLimits;
import dev.schemadiff.internal.lint.table.design.ExpiringPartitions;
import dev.schemadiff.internal.lint.table.design.ForeignKeyTargets;
import dev.schemadiff.internal.lint.table.design.MissingPrimaryKeys;
import dev.schemadiff.internal.lint.table.design.NonTransactionalEngines;
import dev.schemadiff.internal.lint.table.design.RedundantIndexes;
import dev.schemadiff.internal.lint.table.design.SizeLimits;
import dev.schemadiff.internal.lint.table.design.TextEncodings;
import dev.schemadiff.internal.lint.table.design.ZeroDates;
import dev.schemadiff.internal.lint.table.silent.ChangedColumns;
import dev.schemadiff.internal.lint.table.silent.ChangedIndexes;
import dev.schemadiff.internal.lint.table.silent.IgnoredConstraints;
import dev.schemadiff.internal.lint.table.silent.IgnoredOptions;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Table;
import java.util.List;

/** Runs every rule on tables, in one pass over the schema. */
public final class TableInspector implements Inspector {
  private static final List<TableCheck> CHECKS =
      List.of(
          new IgnoredConstraints(),
          new ChangedIndexes(),
          new ChangedColumns(),
          new IgnoredOptions(),
          new MissingPrimaryKeys(),
          new RedundantIndexes(),
          new ForeignKeyTargets(),
          new AutoIncrementLimits(),
          new SizeLimits(),
          new ZeroDates(),
          new TextEncodings(),
          new NonTransactionalEngines(),
          new ExpiringPartitions());

  @Override
  public List<Rule> rules() {
    return CHECKS.stream().flatMap(check -> check.rules().stream()).toList();
  }

  @Override
  public void inspect(Inspection inspection) {
    InspectedSchema schema = new InspectedSchema(inspection);
    List<TableCheck> wanted =
        CHECKS.stream().filter(check -> check.rules().stream().anyMatch(inspection::isOn)).toList();
    for (Named<Table> table : inspection.all(Table.class)) {
      InspectedTable inspected = schema.inspect(table);
      wanted.forEach(check -> check.check(inspected));
    }
  }
}
