package dev.schemadiff;

import java.util.Optional;

/**
 * The cheapest way in which the server can run a step. A step that touches no rows is instant.
 *
 * <p>Only schemadiff implements this interface, and later releases may add methods to it.
 */
public interface Cost {
  /** The values of ALTER TABLE's ALGORITHM clause, cheapest first. */
  enum Algorithm {
    /** Only the data dictionary changes. */
    INSTANT,
    /** MariaDB's name for work in place that does not rebuild the table. */
    NOCOPY,
    /** The storage engine does the work, and may rebuild the table. */
    INPLACE,
    /** The server copies the rows into a new table. */
    COPY
  }

  /** The values of ALTER TABLE's LOCK clause, weakest first. */
  enum Lock {
    /** Reads and writes go on. */
    NONE,
    /** Reads go on, and writes wait. */
    SHARED,
    /** Reads and writes wait. */
    EXCLUSIVE
  }

  /** The algorithm that the server will use. */
  Algorithm algorithm();

  /** The lock that is held while the step runs. */
  Lock lock();

  /** Whether the rows of the table, or of some of its partitions, are written anew. */
  boolean rebuilds();

  /** What may make the step cost more, and only the server can know. */
  Optional<String> caveat();
}
