package dev.schemadiff.maven.internal;

import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.SettingName;
import dev.schemadiff.model.internal.text.Spelling;
import java.util.Map;

/**
 * Writes a setting as the property of its parameter: {@code -Dschemadiff.flavor=mysql-8.0}. One
 * that has no such property is written as its line of the project's file.
 */
enum MavenSpelling implements Spelling {
  INSTANCE;

  private static final Map<SettingName, String> PROPERTIES =
      Map.ofEntries(
          Map.entry(SettingName.ALLOW_DESTRUCTIVE, "allowDestructive"),
          Map.entry(SettingName.ALLOW_EMPTY, "allowEmpty"),
          Map.entry(SettingName.BASELINE, "baseline"),
          Map.entry(SettingName.DEFINER, "definer"),
          Map.entry(SettingName.EXCLUDE, "excludes"),
          Map.entry(SettingName.FAIL_LEVEL, "failLevel"),
          Map.entry(SettingName.FLAVOR, "flavor"),
          Map.entry(SettingName.FORMAT, "format"),
          Map.entry(SettingName.IGNORE, "ignore"),
          Map.entry(SettingName.INCLUDE, "includes"),
          Map.entry(SettingName.PARTITIONS, "partitions"),
          Map.entry(SettingName.PROFILE, "profiles"),
          Map.entry(SettingName.SKIP_MIGRATION, "skipMigrations"),
          Map.entry(SettingName.SPLIT, "split"),
          Map.entry(SettingName.SQL_MODE, "sqlMode"),
          Map.entry(SettingName.STAND_IN, "standIns"),
          Map.entry(SettingName.TODAY, "today"),
          Map.entry(SettingName.UNDO, "undo"),
          Map.entry(SettingName.WRITE_BASELINE, "writeBaseline"));

  @Override
  public String spell(SettingName.Mention mention) {
    String value = mention.values().isEmpty() ? "" : "=" + String.join("=", mention.values());
    // Alone, the baseline is the switch of the goal generate. With a value it is the file of lint.
    boolean isLintBaseline = mention.setting() == SettingName.BASELINE && !value.isEmpty();
    String property = isLintBaseline ? "lintBaseline" : PROPERTIES.get(mention.setting());
    return property == null
        ? "`" + Names.word(mention.setting()) + value + "` in .schemadiff.properties"
        : "-Dschemadiff." + property + value;
  }
}
