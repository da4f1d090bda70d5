package dev.schemadiff.internal.assess.cost;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.compare.Effect;
import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.Vendor;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterAlgorithm;
import dev.schemadiff.model.internal.syntax.AlterDirective;
import dev.schemadiff.model.internal.syntax.AlterLock;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.List;
import java.util.Map;

/**
 * What a hand-written ALTER TABLE costs. Unlike a planned one, it may name an ALGORITHM and a LOCK
 * of its own.
 */
public final class WrittenCosts {
  private WrittenCosts() {}

  /**
   * What the server does if the statement leaves it the choice. {@link Cost#forcedBy} is the
   * workaround by which a plan would overrule that choice.
   */
  public static Cost cheapest(StatementChanges alter, Flavor flavor) {
    return Costs.of(alter, requireNonNull(alter.diff()), flavor).chosen();
  }

  /**
   * What the server does with the statement as it stands. If it refuses the ALGORITHM or the LOCK,
   * this is what the statement needs.
   */
  public static Cost asWritten(StatementChanges alter, Flavor flavor) {
    Costs costs = Costs.of(alter, requireNonNull(alter.diff()), flavor);
    AlterAlgorithm algorithm = alter.algorithm().map(Located::value).orElse(null);
    costs.needIf(algorithm == AlterAlgorithm.COPY, Work.COPY);
    // To MariaDB, INPLACE means INPLACE or better. MySQL takes it literally, and so rebuilds the
    // table for a column that it could have added instantly.
    costs.needIf(
        algorithm == AlterAlgorithm.INPLACE && flavor.vendor() == Vendor.MYSQL && costs.isInnoDb(),
        Work.INDEX);
    Cost cost = costs.chosen();
    AlterLock lock =
        alter
            .lock()
            .map(Located::value)
            .filter(named -> named.compareTo(cost.lock()) > 0)
            .orElse(cost.lock());
    return new Cost(
        cost.algorithm(),
        cost.rebuilds(),
        lock,
        cost.caveat(),
        algorithm == AlterAlgorithm.COPY ? null : cost.forcedBy());
  }

  /**
   * InnoDB runs OPTIMIZE TABLE as ALTER TABLE … FORCE. The other engines lock the table and write
   * it anew.
   */
  public static Cost ofOptimize(ObjectName name, Table table, Flavor flavor) {
    if (!table.engine().equals(Engine.INNODB)) {
      return new Cost(AlterAlgorithm.COPY, true, AlterLock.EXCLUSIVE, null);
    }
    AlterTable force =
        new AlterTable(name, false, List.of(), List.of(Located.nowhere(AlterDirective.Word.FORCE)));
    TableDiff diff = TableDiff.ofStatement(name, table, table, Map.of());
    return cheapest(new StatementChanges(force, new Effect(List.of(), diff, diff), true), flavor);
  }
}
