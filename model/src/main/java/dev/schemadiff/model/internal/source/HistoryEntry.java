package dev.schemadiff.model.internal.source;

import dev.schemadiff.model.internal.text.Location;
import java.util.List;

/** One migration of a {@link MigrationHistory}: a file, or one of Liquibase's changesets. */
public interface HistoryEntry {
  /** When the tool runs a migration. */
  enum Kind {
    /** Once. */
    VERSIONED,
    /** On an empty database, instead of the versioned migrations up to its version. */
    BASELINE,
    /** Again whenever it has changed. */
    REPEATABLE,
    /** Around the migrations, each time that the tool is run. */
    CALLBACK,
    /** It is no file of the history, but DDL that the user has given for a version. */
    STAND_IN
  }

  Kind kind();

  /** With the kind, this is what the tool knows it by. */
  MigrationOrder order();

  /** Its version as it is written. It is empty unless the tool numbers its migrations. */
  String version();

  /** The words that follow the version in its name. */
  String description();

  /** What to call it: its file's name without the folder, as far as that tells it from others. */
  String name();

  /** Its first line. */
  Location location();

  ScriptFile file();

  /**
   * Whether the tool takes the two for the same text. {@code other} is of the same tool. Line
   * endings never count.
   */
  boolean hasTextOf(HistoryEntry other);

  /** The files that belong to it and carry its version too, such as the one that undoes it. */
  List<String> companions();
}
