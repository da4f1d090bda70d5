package dev.schemadiff.goals.internal;

import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.Map;
import java.util.Optional;

/** The names that both plugins give to settings. */
public final class Parameters {
  private static final Map<SettingName, String> NAMES =
      Map.ofEntries(
          Map.entry(SettingName.ALLOW_DESTRUCTIVE, "allowDestructive"),
          Map.entry(SettingName.ALLOW_EMPTY, "allowEmpty"),
          Map.entry(SettingName.BACKFILL, "backfill"),
          Map.entry(SettingName.BASELINE, "baseline"),
          Map.entry(SettingName.DEFINER, "definer"),
          Map.entry(SettingName.ENTITY_JVM, "jvm"),
          Map.entry(SettingName.ENTITY_PACKAGE, "entities"),
          Map.entry(SettingName.ENTITY_PROPERTY, "entityProperties"),
          Map.entry(SettingName.EXCLUDE, "excludes"),
          Map.entry(SettingName.FAIL_LEVEL, "failLevel"),
          Map.entry(SettingName.FLAVOR, "flavor"),
          Map.entry(SettingName.FORMAT, "format"),
          Map.entry(SettingName.IGNORE, "ignore"),
          Map.entry(SettingName.IGNORE_COLUMN, "ignoreColumns"),
          Map.entry(SettingName.INCLUDE, "includes"),
          Map.entry(SettingName.KEEP, "keep"),
          Map.entry(SettingName.LIST_KEPT, "listKept"),
          Map.entry(SettingName.PARTITIONS, "partitions"),
          Map.entry(SettingName.PROFILE, "profiles"),
          Map.entry(SettingName.RENAME, "rename"),
          Map.entry(SettingName.SEED_ROWS, "seedRows"),
          Map.entry(SettingName.SKIP_DESTRUCTIVE, "skipDestructive"),
          Map.entry(SettingName.SKIP_MIGRATION, "skipMigrations"),
          Map.entry(SettingName.SPLIT, "split"),
          Map.entry(SettingName.SQL_MODE, "sqlMode"),
          Map.entry(SettingName.STAND_IN, "standIns"),
          Map.entry(SettingName.TODAY, "today"),
          Map.entry(SettingName.UNDO, "undo"),
          Map.entry(SettingName.WRITE_BASELINE, "writeBaseline"));

  private Parameters() {}

  /** The name for a setting. It is empty if only {@code .schemadiff.properties} can give it. */
  public static Optional<String> of(SettingName.Mention mention) {
    // Alone, the baseline is the switch of the goal generate. With a value it is the file of lint.
    if (mention.setting() == SettingName.BASELINE && !mention.values().isEmpty()) {
      return Optional.of("lintBaseline");
    }
    return Optional.ofNullable(NAMES.get(mention.setting()));
  }

  /** A setting as its line of the project's file. */
  public static String inProjectFile(SettingName.Mention mention) {
    String value = mention.values().isEmpty() ? "" : "=" + String.join("=", mention.values());
    return "`" + Names.word(mention.setting()) + value + "` in .schemadiff.properties";
  }
}
