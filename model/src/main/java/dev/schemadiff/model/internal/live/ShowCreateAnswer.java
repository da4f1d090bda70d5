package dev.schemadiff.model.internal.live;

import org.jspecify.annotations.Nullable;

/**
 * One answer to SHOW CREATE.
 *
 * @param name the name of the text in error messages
 * @param mode the {@code sql_mode} in which it is to be read
 * @param databaseCollation the database's collation when a routine was created
 */
record ShowCreateAnswer(
    String name, String database, String mode, String sql, @Nullable String databaseCollation) {
  ShowCreateAnswer(String name, String database, String mode, String sql) {
    this(name, database, mode, sql, null);
  }
}
