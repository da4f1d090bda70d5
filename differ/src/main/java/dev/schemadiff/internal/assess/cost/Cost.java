package dev.schemadiff.internal.assess.cost;

import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.workaround.Workaround;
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
  /** An UPDATE that reads every row keeps them all locked until it commits. */
  public static final Cost OF_UPDATE =
      new Cost(AlterAlgorithm.INPLACE, false, AlterLock.SHARED, null);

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
      return OF_UPDATE;
    }
    TableDiff diff = statement.diff();
    if (diff == null) {
      return new Cost(AlterAlgorithm.INSTANT, false, AlterLock.NONE, null);
    }
    return Costs.of(statement, diff, flavor).planned();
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
