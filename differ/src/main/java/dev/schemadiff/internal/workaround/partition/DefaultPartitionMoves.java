package dev.schemadiff.internal.workaround.partition;

import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.syntax.AlterClause.ReorganizePartitions;
import java.util.Collections;
import java.util.List;

/**
 * During REORGANIZE PARTITION, MariaDB sends unlisted values to the position that the DEFAULT
 * partition had before. If another partition has that position now, rows are misplaced, and if none
 * has, the server crashes. The position surely stays only when DEFAULT is split on its own, and
 * comes first among the results. MariaDB 11.4 refuses it as the only result.
 */
public final class DefaultPartitionMoves implements Repartitioning {
  @Override
  public Releases releases() {
    return Capability.DEFAULT_PARTITION.releases();
  }

  @Override
  public String change() {
    return "The `DEFAULT` partition changes in any other way than by being split";
  }

  @Override
  public String problem() {
    return "In `REORGANIZE PARTITION`, MariaDB may misplace the rows of the `DEFAULT` "
        + "partition, or crash.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT) PARTITION BY LIST (a) (PARTITION rest DEFAULT);
    INSERT INTO t VALUES (5);
    ALTER TABLE t REORGANIZE PARTITION rest INTO (PARTITION one VALUES IN (1), PARTITION rest DEFAULT);
    """;
  }

  @Override
  public String caseName() {
    return "value-moves-to-the-default-partition";
  }

  @Override
  public boolean isNeeded(Alternative alternative) {
    List<Partition> kept = alternative.partitions().kept();
    List<String> defaults =
        kept.stream().filter(DefaultPartitionMoves::isDefault).map(Partition::name).toList();
    // Runs that were apart may share a statement.
    boolean sharesStatement =
        alternative.clauses().stream()
            .anyMatch(
                clause ->
                    clause instanceof ReorganizePartitions run
                        && run.names().size() > 1
                        && !Collections.disjoint(run.names(), defaults));
    return sharesStatement
        || alternative.partitions().runs().stream()
            .filter(run -> run.into().stream().anyMatch(DefaultPartitionMoves::isDefault))
            .anyMatch(run -> !splitsDefault(kept.subList(run.start(), run.end()), run.into()));
  }

  private static boolean splitsDefault(List<Partition> old, List<Partition> into) {
    return old.size() == 1 && isDefault(old.get(0)) && into.size() > 1;
  }

  private static boolean isDefault(Partition partition) {
    return partition.holds() == Partition.Holds.DEFAULT;
  }
}
