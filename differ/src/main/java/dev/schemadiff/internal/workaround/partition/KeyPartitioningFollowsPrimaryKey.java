package dev.schemadiff.internal.workaround.partition;

import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.PartitionScheme;
import dev.schemadiff.model.internal.schema.Table;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * PARTITION BY KEY () hashes the columns of the primary key, or else those of a unique index. After
 * the example, CHECK TABLE finds a misplaced row on MariaDB 11.8.
 */
public final class KeyPartitioningFollowsPrimaryKey implements Repartitioning {
  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "The primary key changes under `PARTITION BY KEY ()`";
  }

  @Override
  public String problem() {
    return "When the primary key changes under `KEY ()`, the server may leave rows in the "
        + "wrong partitions.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT NOT NULL, b INT NOT NULL, UNIQUE (a, b)) PARTITION BY KEY () PARTITIONS 3;
    INSERT INTO t VALUES (1, 2), (2, 3), (3, 1), (4, 7), (5, 9);
    ALTER TABLE t ADD PRIMARY KEY (a);
    """;
  }

  @Override
  public String caseName() {
    return "primary-key-changes-under-key-partitioning";
  }

  @Override
  public boolean isNeeded(Alternative alternative) {
    PartitionScheme scheme = alternative.before().scheme();
    return scheme.method() == PartitionScheme.Method.KEY
        && scheme.columns().isEmpty()
        && !hashedColumns(alternative.table().renamed())
            .equals(hashedColumns(alternative.table().after()));
  }

  /** The columns of each index that the server may have chosen. */
  private static Set<List<String>> hashedColumns(Table table) {
    return table
        .primaryKey()
        .map(Stream::of)
        .orElseGet(
            () ->
                table.indexes().values().stream().filter(index -> index.shape().kind().isUnique()))
        .map(index -> index.shape().columns())
        .collect(Collectors.toSet());
  }
}
