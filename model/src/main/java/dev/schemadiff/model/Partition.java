package dev.schemadiff.model;

import java.util.List;

/** A partition or a subpartition. */
public interface Partition {
  /** Its name, without quotes. */
  String name();

  /**
   * The upper bound of a RANGE partition as SQL, with an item for each partitioning column: {@code
   * 2027} or {@code MAXVALUE}. Other partitions have none.
   */
  List<String> lessThan();

  /**
   * The values of a LIST partition as SQL, each with an item for each partitioning column. Other
   * partitions have none.
   */
  List<List<String>> valuesIn();

  /** Its subpartitions. */
  List<Partition> subpartitions();

  /** Its definition in {@code PARTITION BY}. */
  String toSql();
}
