package dev.schemadiff.internal.workaround.copy;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.Recollation;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.syntax.AlterClause.Repartition;
import java.util.List;

/**
 * MariaDB changes a collation in place if the stored bytes stay valid. The collation also decides
 * in which partition a row belongs, but no row is moved.
 */
public final class PartitioningColumnGetsCollation implements ForcedCopy {
  @Override
  public Releases releases() {
    return Releases.MARIADB;
  }

  @Override
  public String change() {
    return "A partitioning column gets another collation";
  }

  @Override
  public String problem() {
    return "In place, MariaDB leaves rows in the wrong partitions, where queries miss them.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a VARCHAR(10) NOT NULL) CHARSET utf8mb4 PARTITION BY RANGE COLUMNS (a)
      (PARTITION low VALUES LESS THAN ('b'), PARTITION high VALUES LESS THAN (MAXVALUE));
    INSERT INTO t VALUES ('D');
    ALTER TABLE t MODIFY a VARCHAR(10) COLLATE utf8mb4_bin NOT NULL;
    """;
  }

  @Override
  public String caseName() {
    return "partitioning-column-gets-another-collation";
  }

  @Override
  public boolean isNeeded(UnforcedAlter alter) {
    Partitioning partitioning = alter.after().partitioning();
    if (partitioning == null || alter.has(Repartition.class)) {
      return false;
    }
    // KEY () without columns hashes those of the clustered index.
    List<String> columns =
        partitioning.columns().isEmpty() && partitioning.scheme().isHashed()
            ? alter.after().clusteredIndex().map(index -> index.shape().columns()).orElse(List.of())
            : partitioning.columns();
    return alter.diff().changes(Change.ColumnRetyped.class).stream()
        .filter(change -> columns.contains(change.after().name()))
        .anyMatch(change -> isRecollatedInPlace(change.before(), change.after()));
  }

  private static boolean isRecollatedInPlace(Column old, Column now) {
    return old.type().kind() == now.type().kind()
        && Recollation.keepsEncoding(old, now)
        && !Recollation.keepsOrder(old, now);
  }
}
