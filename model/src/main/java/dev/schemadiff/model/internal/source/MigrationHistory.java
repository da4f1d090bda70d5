package dev.schemadiff.model.internal.source;

import java.util.List;

/** A source that consists of migrations, which a review compares with another's one by one. */
public interface MigrationHistory {
  /** What a tool does with a migration that comes before one which it has applied. */
  enum Late {
    RUNS,
    /** It stops with an error. */
    REFUSED,
    /** It passes over the migration without a word. */
    SKIPPED
  }

  /**
   * How strict a tool is, with the project's settings, about a database that it has migrated.
   *
   * @param checksText whether it refuses to go on after an applied migration is edited
   * @param checksDescription the same for one that is renamed, and keeps its version
   * @param checksPresence the same for one that is removed
   */
  record Strictness(
      Late late, boolean checksText, boolean checksDescription, boolean checksPresence) {}

  /** The tool's name, such as {@code Flyway}. */
  String tool();

  Strictness strictness();

  /** The migrations in the order in which they run. Two may have the same version. */
  List<HistoryEntry> entries();

  /** What the tool runs of {@link #entries} on an empty database. */
  List<HistoryEntry> fromEmpty();

  /** One run of the tool, in which it finds only these of its {@link #entries} still to do. */
  SchemaSource only(List<HistoryEntry> pending);

  /** Throws if the history cannot be run as a whole, as when two migrations have one version. */
  void requireValid();
}
