package dev.schemadiff.gradle;

import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.MapProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.Optional;

/**
 * The settings that the {@code schemadiff} block gives to the tasks, and that each task can have
 * for itself. One that is not set takes its value from {@code .schemadiff.properties}.
 */
public interface SchemaSettings {
  /**
   * The folder of migrations. By default it is found from the project's settings for Flyway, or is
   * src/main/resources/db/migration.
   */
  @Internal
  DirectoryProperty getMigrations();

  /** The Spring profiles whose settings are read. */
  @Input
  ListProperty<String> getProfiles();

  /**
   * The schema that is wanted: a file, or a folder of files. By default the entities' DDL, or else
   * schema.sql.
   */
  @Internal
  RegularFileProperty getSchema();

  /** The server, such as mysql-8.0. */
  @Input
  @Optional
  Property<String> getFlavor();

  /** The server's sql_mode. */
  @Input
  @Optional
  Property<String> getSqlMode();

  /** The server variables that change what DDL means. */
  @Input
  MapProperty<String, String> getServerVariables();

  /** The definer of the views and stored programs that the SQL creates: keep or current. */
  @Input
  @Optional
  Property<String> getDefiner();

  /** Patterns of the objects to compare. */
  @Input
  ListProperty<String> getIncludes();

  /** Patterns of the objects to leave out. */
  @Input
  ListProperty<String> getExcludes();

  /** The attributes to leave out, such as comments or column-order. */
  @Input
  ListProperty<String> getIgnore();

  /** The columns to leave out, each as COLUMN or TABLE.COLUMN. */
  @Input
  ListProperty<String> getIgnoreColumns();

  /** What stays although the schema does not mention it, such as indexes or defaults. */
  @Input
  ListProperty<String> getKeep();

  /** How to compare partitions: keep (the default), rotate, ignore-list or ignore. */
  @Input
  @Optional
  Property<String> getPartitions();

  /** The date for rolling partitions and for the rules that look ahead, such as 2030-12-31. */
  @Input
  @Optional
  Property<String> getToday();

  /** The values of Flyway's placeholders. */
  @Input
  MapProperty<String, String> getPlaceholders();

  /** The versions of migrations that cannot be replayed, and change no schema. */
  @Input
  ListProperty<String> getSkipMigrations();

  /** Files of the DDL that migrations which cannot be replayed come to, each as VERSION=FILE. */
  @Input
  ListProperty<String> getStandIns();

  /** Whether a schema with nothing in it means that all is to be dropped. */
  @Input
  @Optional
  Property<Boolean> getAllowEmpty();

  /** Whether to leave out the changes that discard data. */
  @Input
  @Optional
  Property<Boolean> getSkipDestructive();

  /** Whether a new table gets the rows that the schema inserts into it. */
  @Input
  @Optional
  Property<Boolean> getSeedRows();
}
