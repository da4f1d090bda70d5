package dev.schemadiff.internal.lint.upgrade;

import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What becomes of the tables. First come the causes of refusal that have a fix or advice of their
 * own, or that only a dump's spelling brings. Then what is left of each table is created on the
 * target's model, and its foreign keys are added last, as their parents may come after them.
 */
final class TableReport {
  private TableReport() {}

  static void report(Move move) {
    TargetServer target = new TargetServer(move);
    for (Named<Sequence> sequence : move.inspection.schema().all(Sequence.class)) {
      // A default may draw on it. DatabaseReport tells whether it is refused.
      target.run(Definitions.create(sequence.name(), sequence.object(), IfPresent.FAIL, move.from));
    }
    // An excluded table may be a parent. Findings about it are dropped later.
    Map<ObjectName, MovingTable> tables = new LinkedHashMap<>();
    move.inspection
        .schema()
        .all(Table.class)
        .forEach(table -> tables.put(table.name(), new MovingTable(table, move)));
    ConstraintNameRefusals names = new ConstraintNameRefusals(tables.values(), move);
    for (MovingTable table : tables.values()) {
      TableRefusals.find(table);
      ColumnRefusals.find(table);
      names.find(table);
      TableTrial.create(table, target);
    }
    TableFixes fixes = new TableFixes(tables, move);
    ForeignKeyTrial foreignKeys = new ForeignKeyTrial(tables, target, fixes, move);
    tables.values().forEach(foreignKeys::add);
    fixes.report();
    for (MovingTable table : tables.values()) {
      target
          .table(table.name)
          .ifPresent(
              stored -> {
                move.newMistakes(UpgradeRules.REFUSED, table.name, table.original, stored)
                    .forEach(move::report);
                new StoredDifferences(table, stored).report();
              });
    }
  }
}
