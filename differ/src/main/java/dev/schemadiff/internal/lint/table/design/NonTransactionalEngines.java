package dev.schemadiff.internal.lint.table.design;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.table.Fixes;
import dev.schemadiff.internal.lint.table.InspectedTable;
import dev.schemadiff.internal.lint.table.TableCheck;
import dev.schemadiff.model.internal.flavor.Engine;
import java.util.List;
import java.util.Set;

/** Finds the tables whose engine has no transactions. */
public final class NonTransactionalEngines implements TableCheck {
  private static final Rule RULE =
      new Rule(
          "non-transactional-engine",
          Level.WARNING,
          Rule.Group.TABLES,
          "A table's engine has no transactions. `ROLLBACK` does not undo a change to it, a"
              + " write locks the whole table, and `mysqldump --single-transaction` does not give"
              + " a consistent copy. MEMORY, ARCHIVE and CSV are chosen for a purpose, and are a"
              + " note.",
          Example.of("CREATE TABLE orders (id INT PRIMARY KEY) ENGINE=MyISAM;"));

  private static final Set<Engine> FOR_A_PURPOSE =
      Set.of(Engine.MEMORY, Engine.CSV, new Engine("ARCHIVE"));

  @Override
  public List<Rule> rules() {
    return List.of(RULE);
  }

  @Override
  public void check(InspectedTable inspected) {
    Engine engine = inspected.table().engine();
    if (engine.equals(Engine.INNODB)) {
      return;
    }
    Finding finding =
        RULE.finding(
                inspected.subject(),
                inspected.subject()
                    + " has the engine "
                    + engine.name()
                    + ", which has no transactions")
            .since(version -> version.engine().equals(engine));
    if (engine.equals(Engine.MYISAM) || engine.equals(Engine.ARIA)) {
      inspected.reportWithStatements(
          finding, List.of(Fixes.moveToInnoDb(inspected.name(), inspected.table())));
    } else if (FOR_A_PURPOSE.contains(engine)) {
      inspected.report(finding.withLevel(Level.NOTE));
    }
  }
}
