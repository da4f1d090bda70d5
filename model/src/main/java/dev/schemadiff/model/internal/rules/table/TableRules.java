package dev.schemadiff.model.internal.rules.table;

import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.rules.column.AutoIncrementRules;
import dev.schemadiff.model.internal.rules.column.ColumnLimits;
import dev.schemadiff.model.internal.rules.column.ColumnRules;
import dev.schemadiff.model.internal.rules.column.DefaultRules;
import dev.schemadiff.model.internal.rules.column.ImplicitTimestamps;
import dev.schemadiff.model.internal.rules.column.PrimaryKeyNotNull;
import dev.schemadiff.model.internal.rules.foreignkey.ChildTableRules;
import dev.schemadiff.model.internal.rules.foreignkey.ForeignKeyIndexes;
import dev.schemadiff.model.internal.rules.index.GeneratedPrimaryKey;
import dev.schemadiff.model.internal.rules.index.IndexRules;
import dev.schemadiff.model.internal.rules.index.RequiredPrimaryKey;
import dev.schemadiff.model.internal.rules.option.DefaultEngineOptions;
import dev.schemadiff.model.internal.rules.option.TableOptionRules;
import dev.schemadiff.model.internal.rules.partition.PartitionRules;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.TableElement;
import dev.schemadiff.model.internal.syntax.TableElement.CheckDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.Ignored;
import dev.schemadiff.model.internal.syntax.TableElement.IndexDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.PeriodDefinition;
import dev.schemadiff.model.internal.text.Located;

/** Fills a draft with a statement's definitions, and runs all rules on it in the server's order. */
public final class TableRules {
  private TableRules() {}

  /** Adds a column, index, constraint or period to the draft. A column goes at the end. */
  public static void add(TableDraft draft, Located<TableElement> located) {
    TableElement element = located.value();
    if (element instanceof ColumnDefinition column) {
      draft.table.columns.add(ColumnRules.define(draft, located.with(column)));
    } else if (element instanceof IndexDefinition index) {
      draft.indexes.add(
          new TableDraft.DraftIndex(
              located.at(), index.name(), index.shape(), false, index.origin()));
    } else if (element instanceof ForeignKeyDefinition foreignKey) {
      draft.newForeignKeys.add(located.with(foreignKey));
      draft.indexes.add(ForeignKeyIndexes.indexFor(located.with(foreignKey)));
    } else if (element instanceof CheckDefinition check) {
      draft.newChecks.add(located.with(check));
    } else if (element instanceof PeriodDefinition period) {
      draft.table.periods.add(period.period());
    } else if (element instanceof Ignored ignored) {
      draft.environment.explain(
          located.at(), () -> ignored.what() + " is ignored by " + draft.environment.flavor());
    }
  }

  /** The table as the server would store it, or the error with which it would refuse it. */
  public static Table finish(TableDraft draft) {
    GeneratedPrimaryKey.apply(draft);
    DefaultEngineOptions.apply(draft);
    ColumnLimits.check(draft);
    ImplicitTimestamps.apply(draft);
    TemporalTables.apply(draft);
    ForeignKeyIndexes.check(draft);
    ForeignKeyIndexes.dropRedundant(draft);
    IndexRules.apply(draft);
    PrimaryKeyNotNull.apply(draft);
    RequiredPrimaryKey.check(draft);
    AutoIncrementRules.check(draft);
    ChildTableRules.addNew(draft);
    CheckRules.addNew(draft);
    ChildTableRules.check(draft);
    ExpressionRules.apply(draft);
    DefaultRules.check(draft);
    PartitionRules.apply(draft);
    TableOptionRules.finish(draft);
    // A dump may show a table from an older release, which the server would no longer create.
    if (!draft.environment.described()) {
      EngineLimits.check(draft);
      ExpressionInputs.check(draft);
    }
    return draft.table.build();
  }
}
