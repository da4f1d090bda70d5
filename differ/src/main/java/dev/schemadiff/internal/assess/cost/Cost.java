package dev.schemadiff.internal.assess.cost;

import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.Vendor;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.syntax.AlterAlgorithm;
import dev.schemadiff.model.internal.syntax.AlterLock;
import dev.schemadiff.model.internal.syntax.Statement.FillColumn;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest way in which the server can run a statement.
 *
 * @param rebuilds whether it writes the table's rows anew, or some partitions' rows
 * @param caveat what only the server can know
 * @param forcedBy the workaround that overrules the server's choice of algorithm, if one does
 */
public record Cost(
    AlterAlgorithm algorithm,
    boolean rebuilds,
    AlterLock lock,
    @Nullable String caveat,
    @Nullable Workaround forcedBy) {
  public Cost(AlterAlgorithm algorithm, boolean rebuilds, AlterLock lock, @Nullable String caveat) {
    this(algorithm, rebuilds, lock, caveat, null);
  }

  Cost forcedBy(Workaround workaround) {
    return new Cost(algorithm, rebuilds, lock, caveat, workaround);
  }

  /** Whether the statement must name the algorithm. */
  public boolean forced() {
    return forcedBy != null;
  }

  /** A statement that touches no rows is instant. */
  public static Cost of(StatementChanges statement, Flavor flavor) {
    if (statement.statement() instanceof FillColumn) {
      return new Cost(AlterAlgorithm.INPLACE, false, AlterLock.SHARED, null);
    }
    TableDiff diff = statement.diff();
    if (diff == null) {
      return new Cost(AlterAlgorithm.INSTANT, false, AlterLock.NONE, null);
    }
    return flavor.vendor() == Vendor.MARIADB
        ? new MariaDbCosts(statement, diff, flavor).cost()
        : new MySqlCosts(statement, diff, flavor).cost();
  }

  public boolean blocksWrites() {
    return lock != AlterLock.NONE;
  }

  @Override
  public String toString() {
    return algorithm
        + (rebuilds ? ", rebuilds the table, " : ", no rebuild, ")
        + switch (lock) {
          case NONE -> "writes go on";
          case SHARED -> "blocks writes";
          case EXCLUSIVE -> "blocks reads and writes";
        };
  }
}
