package dev.schemadiff.model.internal.syntax;

import dev.schemadiff.model.internal.text.ObjectName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A part of ALTER TABLE that leaves the definition as it is. It says how the statement is to run,
 * or works on the rows. The catalog has no use for these, and a review has.
 */
public sealed interface AlterDirective {
  /** ALGORITHM, with another value than DEFAULT. */
  record UseAlgorithm(AlterAlgorithm algorithm) implements AlterDirective {}

  /** LOCK, with another value than DEFAULT. */
  record UseLock(AlterLock lock) implements AlterDirective {}

  /** Those that are one word, or whose other words do not matter. */
  enum Word implements AlterDirective {
    /** MariaDB's ALTER ONLINE TABLE, which means LOCK=NONE. */
    ONLINE,
    /** MariaDB's ALTER IGNORE TABLE, which deletes the rows that a new unique index refuses. */
    IGNORE,
    FORCE,
    ORDER_BY,
    DISCARD_TABLESPACE,
    /** Any other, such as DISABLE KEYS. */
    OTHER
  }

  /**
   * TRUNCATE PARTITION, EXCHANGE PARTITION and their like.
   *
   * @param partitions empty for ALL
   * @param table the one that EXCHANGE names
   */
  record OnPartitions(Verb verb, List<String> partitions, @Nullable ObjectName table)
      implements AlterDirective {
    /** The word before PARTITION. */
    public enum Verb {
      TRUNCATE,
      EXCHANGE,
      ANALYZE,
      CHECK,
      OPTIMIZE,
      REBUILD,
      REPAIR,
      DISCARD,
      IMPORT,
      UPGRADE
    }
  }
}
