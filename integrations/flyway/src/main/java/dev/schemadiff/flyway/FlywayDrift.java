package dev.schemadiff.flyway;

import dev.schemadiff.Drift;
import java.util.List;
import java.util.Optional;

/**
 * How a database stands to the migrations of a {@link FlywayProject}.
 *
 * <p>Only schemadiff implements this interface, and later releases may add methods to it.
 */
public interface FlywayDrift {
  /** How a migration stands, if it is not simply applied. Later releases may add states. */
  enum State {
    /**
     * It is not applied yet, or is a repeatable one that has been edited. The next run applies it.
     */
    PENDING,
    /** It is not applied, though a later version is. Flyway refuses to migrate. */
    LATE,
    /** It is late, but the settings let Flyway go on and never run it. */
    IGNORED,
    /** The history table records that it failed. */
    FAILED,
    /** Its file has changed since it was applied. */
    EDITED,
    /** It is applied, but its file is gone. */
    MISSING;

    /** Whether somebody must act before Flyway will migrate again. */
    public boolean isFault() {
      return this != PENDING && this != IGNORED;
    }
  }

  /**
   * A migration that is not simply applied. Two with the same state, version and script are equal.
   */
  interface Migration {
    /** How it stands. */
    State state();

    /** Its version. It is empty for a repeatable migration. */
    Optional<String> version();

    /** The name of its file. */
    String script();
  }

  /** How the database differs from what its applied migrations give. */
  Drift schema();

  /** The migrations that are not simply applied. */
  List<Migration> migrations();

  /**
   * Whether the schema is as expected, and no migration's state {@linkplain State#isFault is a
   * fault}.
   */
  default boolean isClean() {
    return schema().isEmpty()
        && migrations().stream().noneMatch(migration -> migration.state().isFault());
  }
}
