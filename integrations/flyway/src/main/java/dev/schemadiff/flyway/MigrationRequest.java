package dev.schemadiff.flyway;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** How to write the next migration. An instance is immutable. */
public final class MigrationRequest {
  private enum Switch {
    UNDO,
    SPLIT,
    BASELINE,
    DESTRUCTIVE_ALLOWED
  }

  private final String description;
  private final Optional<String> version;
  private final Set<Switch> switches;

  private MigrationRequest(String description, Optional<String> version, Set<Switch> switches) {
    this.description = description;
    this.version = version;
    this.switches = switches;
  }

  /**
   * One migration with the next version in the folder's numbering. A description of {@code add
   * locale} gives a name such as {@code V8__add_locale.sql}.
   */
  public static MigrationRequest of(String description) {
    return new MigrationRequest(description, Optional.empty(), Set.of());
  }

  /** Uses this version, which must be above the latest. */
  public MigrationRequest withVersion(String version) {
    return new MigrationRequest(description, Optional.of(version), switches);
  }

  /** Writes the undo migration too. */
  public MigrationRequest withUndo(boolean undo) {
    return with(Switch.UNDO, undo);
  }

  /** Writes a migration for each statement, so that a failure never leaves one half applied. */
  public MigrationRequest withSplit(boolean split) {
    return with(Switch.SPLIT, split);
  }

  /** Also writes a baseline migration, which creates the whole schema at once. */
  public MigrationRequest withBaseline(boolean baseline) {
    return with(Switch.BASELINE, baseline);
  }

  /** Lets a migration that discards data be written. By default that is an error. */
  public MigrationRequest withDestructiveAllowed(boolean allowed) {
    return with(Switch.DESTRUCTIVE_ALLOWED, allowed);
  }

  /** The description that was given to {@link #of}. */
  public String description() {
    return description;
  }

  /** The version that was given to {@link #withVersion}. */
  public Optional<String> version() {
    return version;
  }

  /** See {@link #withUndo}. */
  public boolean hasUndo() {
    return switches.contains(Switch.UNDO);
  }

  /** See {@link #withSplit}. */
  public boolean isSplit() {
    return switches.contains(Switch.SPLIT);
  }

  /** See {@link #withBaseline}. */
  public boolean hasBaseline() {
    return switches.contains(Switch.BASELINE);
  }

  /** See {@link #withDestructiveAllowed}. */
  public boolean isDestructiveAllowed() {
    return switches.contains(Switch.DESTRUCTIVE_ALLOWED);
  }

  private MigrationRequest with(Switch changed, boolean on) {
    Set<Switch> all = EnumSet.noneOf(Switch.class);
    all.addAll(switches);
    if (on) {
      all.add(changed);
    } else {
      all.remove(changed);
    }
    return new MigrationRequest(description, version, all);
  }
}
