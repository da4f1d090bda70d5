package dev.schemadiff.model.internal.text;

import java.util.List;

/**
 * A setting that a message can name as its cure. Each front end has its own word for a setting: a
 * flag, a method or a Maven parameter. So a {@link Message} holds the setting itself, and a {@link
 * Spelling} turns it into text when the message is shown.
 */
public enum SettingName {
  ALGORITHM,
  ALLOW_DESTRUCTIVE,
  ALLOW_EMPTY,
  ALLOW_EXPIRED,
  ALLOW_FLYWAY,
  ANY_ALGORITHM,
  BACKFILL,
  BASELINE,
  DATABASE,
  DEFAULT_CHARSET,
  DEFAULT_COLLATION,
  DEFINER,
  ENTITIES,
  ENTITY_JVM,
  ENTITY_PACKAGE,
  ENTITY_PROPERTY,
  EXCLUDE,
  EXPECT,
  FAIL_LEVEL,
  FAIL_ON,
  FLAVOR,
  FORMAT,
  IGNORE,
  IGNORE_COLUMN,
  INCLUDE,
  KEEP,
  LIST_KEPT,
  LARGER_THAN,
  LOCK,
  LOWER_CASE_TABLE_NAMES,
  MAX_WAIT,
  NO_CHECK,
  NO_SELF_CHECK,
  ONLINE,
  PARTITIONS,
  PROFILE,
  RENAME,
  SEED_ROWS,
  SERVER_VARIABLE,
  SKIP_DESTRUCTIVE,
  SKIP_MIGRATION,
  SPLIT,
  SQL_MODE,
  STAND_IN,
  SWAPS,
  TIME_LIMIT,
  TIME_ZONE,
  TODAY,
  TOOL_TABLES,
  UNDO,
  WITH,
  WRITE_BASELINE;

  /** A setting as a message names it, with no value, a value, or a key and its value. */
  public record Mention(SettingName setting, List<String> values) {}

  /** This setting with a value, or with a key and its value. */
  public Mention with(String... values) {
    return new Mention(this, List.of(values));
  }
}
