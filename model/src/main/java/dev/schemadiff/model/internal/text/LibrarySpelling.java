package dev.schemadiff.model.internal.text;

import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Writes a setting as the library's method for it: {@code excluding("tmp_*")}. One that only the
 * command line and the Maven plugin have is written as its key in the project's file.
 */
public enum LibrarySpelling implements Spelling {
  INSTANCE;

  @Override
  public String spell(SettingName.Mention mention) {
    String method = method(mention.setting());
    return method == null ? Quoting.quote(Names.word(mention.setting())) : call(method, mention);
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
      case PARTITIONS -> "PartitionMode." + value.toUpperCase(Locale.ROOT).replace('-', '_');
      default -> '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    };
  }

  private static @Nullable String method(SettingName setting) {
    return switch (setting) {
      case ALLOW_DESTRUCTIVE -> "withDestructiveAllowed";
      case ALLOW_EMPTY -> "withEmptyAllowed";
      case BACKFILL -> "withBackfill";
      case BASELINE -> "withBaseline";
      case DATABASE -> "withDatabase";
      case DEFAULT_CHARSET -> "withDefaultCharset";
      case DEFAULT_COLLATION -> "withDefaultCollation";
      case DEFINER -> "withDefiner";
      case ENTITIES -> "withEntities";
      case ENTITY_JVM -> "withJava";
      case ENTITY_PACKAGE -> "inPackage";
      case ENTITY_PROPERTY -> "withProperty";
      case EXCLUDE -> "excluding";

      case FLAVOR -> "withFlavor";
      case IGNORE -> "ignoring";
      case IGNORE_COLUMN -> "ignoringColumn";
      case INCLUDE -> "including";
      case KEEP -> "keeping";
      case LIST_KEPT -> "withKeptListed";
      case LOWER_CASE_TABLE_NAMES -> "withLowerCaseTableNames";
      case NO_SELF_CHECK -> "withSelfCheck";
      case ONLINE -> "withOnline";
      case PARTITIONS -> "withPartitions";
      case PROFILE -> "withProfile";
      case RENAME -> "renaming";
      case SEED_ROWS -> "withSeedRows";
      case SERVER_VARIABLE -> "withServerVariable";
      case SKIP_DESTRUCTIVE -> "withDestructiveSkipped";
      case SKIP_MIGRATION -> "skipping";
      case SPLIT -> "withSplit";
      case SQL_MODE -> "withSqlMode";
      case STAND_IN -> "standingIn";
      case TIME_ZONE -> "withTimeZone";
      case TODAY -> "withToday";
      case TOOL_TABLES -> "withToolTables";
      case UNDO -> "withUndo";
      case WRITE_BASELINE -> "toBaseline";
      case ALLOW_EXPIRED,
          ALLOW_FLYWAY,
          ANY_ALGORITHM,
          EXPECT,
          LARGER_THAN,
          MAX_WAIT,
          NO_CHECK,
          SWAPS,
          TIME_LIMIT,
          WITH ->
          null;
      case ALGORITHM, FAIL_LEVEL, FAIL_ON, FORMAT, LOCK -> null;
    };
  }
}
