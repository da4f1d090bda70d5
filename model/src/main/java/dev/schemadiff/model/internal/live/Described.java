package dev.schemadiff.model.internal.live;

/**
 * One answer to SHOW CREATE.
 *
 * @param name what errors call the text
 * @param mode the {@code sql_mode} in which it is to be read
 */
record Described(String name, String database, String mode, String sql) {}
