package dev.schemadiff.internal.assess.cost;

import static dev.schemadiff.model.internal.flavor.Capability.LOCK_RULES_OUT_INSTANT;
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
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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
    AlterAlgorithm algorithm = alter.algorithm().map(Located::value).orElse(null);
    AlterLock lock = alter.lock().map(Located::value).orElse(AlterLock.NONE);
    Cost cost = withAtLeast(leastWork(alter, algorithm, flavor), alter, flavor);
    if (algorithm == null && alter.lock().isPresent() && lock.compareTo(cost.lock()) < 0) {
      // The server copies the table if only a copy can do with that lock.
      Cost copy = withAtLeast(Work.COPY, alter, flavor);
      cost = copy.lock().compareTo(lock) <= 0 ? copy : cost;
    }
    return new Cost(
        cost.algorithm(),
        cost.rebuilds(),
        Collections.max(List.of(lock, cost.lock())),
        cost.caveat(),
        algorithm == AlterAlgorithm.COPY ? null : cost.forcedBy());
  }

  /**
   * To MariaDB, INPLACE means INPLACE or better. MySQL takes it literally, and so rebuilds the
   * table for a column that it could have added instantly.
   */
  private static Work leastWork(
      StatementChanges alter, @Nullable AlterAlgorithm algorithm, Flavor flavor) {
    if (algorithm == AlterAlgorithm.COPY) {
      return Work.COPY;
    }
    boolean rulesOutInstant =
        algorithm == null
            ? alter.lock().isPresent() && flavor.has(LOCK_RULES_OUT_INSTANT)
            : algorithm == AlterAlgorithm.INPLACE && flavor.vendor() == Vendor.MYSQL;
    return rulesOutInstant && requireNonNull(alter.diff()).after().engine().equals(Engine.INNODB)
        ? Work.INDEX
        : Work.NONE;
  }

  private static Cost withAtLeast(Work work, StatementChanges alter, Flavor flavor) {
    Costs costs = Costs.of(alter, requireNonNull(alter.diff()), flavor);
    costs.need(work);
    return costs.chosen();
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
