package dev.schemadiff;

import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.internal.text.LibrarySpelling;
import java.util.List;

/** The statements that turn one schema into another. */
public final class Plan {
  private final Migration migration;

  Plan(Migration migration) {
    this.migration = migration;
  }

  /** Whether the schemas are the same. */
  public boolean isEmpty() {
    return migration.steps().isEmpty();
  }

  /**
   * Whether a statement discards data. The script says which, in a comment that starts with
   * DESTRUCTIVE.
   */
  public boolean isDestructive() {
    return !migration.losses().isEmpty();
  }

  /** A script for the mysql client, with comments. It is empty if the plan is. */
  public String toSql() {
    return migration.script();
  }

  /**
   * The statements of {@link #toSql} without comments and delimiters, to be run in order on one
   * connection.
   */
  public List<String> statements() {
    return migration.writer().statements(migration.steps());
  }

  /** The flavor that the plan is for, such as {@code mysql-8.0.31}. */
  public String flavor() {
    return migration.comparison().flavor().toString();
  }

  /** What the user should know of the sources, a line each. */
  public List<String> warnings() {
    return LibrarySpelling.INSTANCE.texts(migration.comparison().warnings());
  }

  @Override
  public String toString() {
    return toSql();
  }
}
