package dev.schemadiff.model;

import java.util.List;
import java.util.Optional;

/** How a table is divided into partitions. */
public interface Partitioning {
  /** The partitioning types. Later releases may add some. */
  enum Method {
    /** {@code RANGE} or {@code RANGE COLUMNS}. */
    RANGE,
    /** {@code LIST} or {@code LIST COLUMNS}. */
    LIST,
    /** {@code HASH}. */
    HASH,
    /** {@code KEY}. */
    KEY,
    /** MariaDB's {@code SYSTEM_TIME}. */
    SYSTEM_TIME
  }

  /** The partitioning type. */
  Method method();

  /** Whether it is {@code LINEAR HASH} or {@code LINEAR KEY}. */
  boolean isLinear();

  /** The partitioning expression as SQL. {@code KEY} and the {@code COLUMNS} forms have none. */
  Optional<String> expression();

  /** The columns that the expression reads, or those that are listed in its place. */
  List<String> columns();

  /** Every partition, also those that {@code PARTITIONS 4} leaves the server to name. */
  List<Partition> partitions();

  /** The whole {@code PARTITION BY} clause, with any {@code SUBPARTITION BY}. */
  String toSql();
}
