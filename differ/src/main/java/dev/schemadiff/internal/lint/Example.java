package dev.schemadiff.internal.lint;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Input for a rule: some files, and the settings to read them with. The names of the files say what
 * is run. {@code schema.sql} or the folder {@code schema/} is linted. {@code old.sql} and {@code
 * new.sql}, or the folders {@code old/} and {@code new/}, are reviewed.
 *
 * @param files the text of each file, by its path
 * @param settings as in {@code .schemadiff.properties}
 */
public record Example(Map<String, String> files, Map<String, String> settings) {
  /** A schema to lint. */
  public static Example of(String sql) {
    return ofFile("schema.sql", sql);
  }

  /** Two schemas, the plan between which is to be reviewed. */
  public static Example ofChange(String oldSql, String newSql) {
    return ofFile("old.sql", oldSql).andFile("new.sql", newSql);
  }

  /** A history of one migration, and a second migration that is to be reviewed. */
  public static Example ofMigration(String first, String second) {
    return ofFile("old/V1__create.sql", first)
        .andFile("new/V1__create.sql", first)
        .andFile("new/V2__change.sql", second);
  }

  public static Example ofFile(String path, String text) {
    return new Example(Map.of(path, text), Map.of());
  }

  public Example andFile(String path, String text) {
    return new Example(plus(files, path, text), settings);
  }

  /** This example with a setting, such as {@code flavor} and {@code mysql-5.7}. */
  public Example with(String setting, String value) {
    return new Example(files, plus(settings, setting, value));
  }

  private static Map<String, String> plus(Map<String, String> map, String key, String value) {
    Map<String, String> copy = new LinkedHashMap<>(map);
    copy.put(key, value);
    return Collections.unmodifiableMap(copy);
  }
}
