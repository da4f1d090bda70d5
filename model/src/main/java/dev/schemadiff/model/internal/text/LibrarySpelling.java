package dev.schemadiff.model.internal.text;

import java.util.Locale;
import java.util.StringJoiner;

/** Writes a setting as the library's method for it: {@code excluding("tmp_*")}. */
public enum LibrarySpelling implements Spelling {
  INSTANCE;

  @Override
  public String spell(SettingName.Mention mention) {
    return call(method(mention.setting()), mention);
  }

  /** A call of {@code method} with the values of a setting, as Java. */
  public static String call(String method, SettingName.Mention mention) {
    StringJoiner call = new StringJoiner(", ", method + "(", ")");
    for (String value : mention.values()) {
      call.add(argument(mention.setting(), value));
    }
    return call.toString();
  }

  private static String argument(SettingName setting, String value) {
    return switch (setting) {
      case DEFINER -> "Definer." + value.toUpperCase(Locale.ROOT);
      case PARTITIONS -> "PartitionMode." + value.toUpperCase(Locale.ROOT);
      default -> '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    };
  }

  private static String method(SettingName setting) {
    return switch (setting) {
      case ALLOW_DESTRUCTIVE -> "withDestructiveAllowed";
      case ALLOW_EMPTY -> "withEmptyAllowed";
      case DATABASE -> "withDatabase";
      case DEFAULT_CHARSET -> "withDefaultCharset";
      case DEFAULT_COLLATION -> "withDefaultCollation";
      case DEFINER -> "withDefiner";
      case EXCLUDE -> "excluding";
      case FAIL_ON -> "failingOn";
      case FLAVOR -> "withFlavor";
      case INCLUDE -> "including";
      case LOWER_CASE_TABLE_NAMES -> "withLowerCaseTableNames";
      case PARTITIONS -> "withPartitions";
      case PROFILE -> "withProfile";
      case SERVER_VARIABLE -> "withServerVariable";
      case SKIP_MIGRATION -> "skipping";
      case SQL_MODE -> "withSqlMode";
      case STAND_IN -> "standingIn";
      case TOOL_TABLES -> "withToolTables";
      case WRITE_BASELINE -> "toBaseline";
    };
  }
}
