package dev.schemadiff.internal.lint.mistake.table;

import static dev.schemadiff.model.internal.flavor.Releases.MARIADB;
import static dev.schemadiff.model.internal.flavor.Releases.MYSQL;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.Releases;
import java.util.List;
import java.util.Set;

/**
 * Which built-in functions each use of an expression may call. The lists come from trying every
 * function in every use on six servers. MariaDB allows in a virtual column without an index what it
 * allows in a default, and MySQL does not:
 *
 * <pre>CREATE TABLE t (born DATE, age INT AS (YEAR(NOW()) - YEAR(born)))  -- MySQL: error 3763
 * </pre>
 */
final class AllowedFunctions {
  static final Set<String> AGGREGATES =
      words(
          "avg bit_and bit_or bit_xor count group_concat json_arrayagg json_objectagg max min std"
              + " stddev stddev_pop stddev_samp st_collect sum variance var_pop var_samp");

  /** No expression may call these, on either vendor. */
  private static final Set<String> NOWHERE =
      words(
          "benchmark found_rows get_lock icu_version is_free_lock is_used_lock last_insert_id"
              + " load_file master_gtid_wait master_pos_wait match name_const release_all_locks"
              + " release_lock row_count rownum sleep source_pos_wait value values");

  /** These give another value in another session or at another time. */
  private static final Set<String> VOLATILE =
      words(
          "connection_id curdate current_date current_role current_time current_timestamp"
              + " current_user curtime database lastval localtime localtimestamp nextval now rand"
              + " roles_graphml schema session_user setval sys_guid system_user user utc_date"
              + " utc_time utc_timestamp uuid uuid_short uuid_v4 uuid_v7 version");

  private static final Releases USER_IN_DEFAULTS = MYSQL.from("8.0.34");
  private static final Releases REFUSES_GENERATED_RANDOM_BYTES = MYSQL.from("8.4");
  private static final Releases REFUSES_GENERATED_JSON_MERGE = MYSQL.from("8.0");

  /** From here on, AES_ENCRYPT without a mode takes the session's block_encryption_mode. */
  private static final Releases SESSION_ENCRYPTION_MODE = MARIADB.from("11.2");

  private AllowedFunctions() {}

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }

  static boolean allows(Flavor flavor, TableExpression.Use use, String name, List<Expr> arguments) {
    if (NOWHERE.contains(name)) {
      return false;
    }
    return MARIADB.contains(flavor)
        ? inMariaDb(flavor, use, name, arguments)
        : inMySql(flavor, use, name);
  }

  private static boolean inMySql(Flavor flavor, TableExpression.Use use, String name) {
    boolean isDefault = use == TableExpression.Use.DEFAULT;
    boolean isDefaultOrCheck = isDefault || use == TableExpression.Use.CHECK;
    return switch (name) {
      case "version" -> false;
      case "json_merge" -> !REFUSES_GENERATED_JSON_MERGE.contains(flavor);
      case "current_user", "session_user", "system_user", "user" ->
          isDefault && USER_IN_DEFAULTS.contains(flavor);
      case "sysdate", "statement_digest", "statement_digest_text" -> isDefaultOrCheck;
      case "random_bytes" -> isDefaultOrCheck || !REFUSES_GENERATED_RANDOM_BYTES.contains(flavor);
      case "unix_timestamp", "encrypt" -> isDefault;
      default -> isDefault || !VOLATILE.contains(name);
    };
  }

  private static boolean inMariaDb(
      Flavor flavor, TableExpression.Use use, String name, List<Expr> arguments) {
    if (use == TableExpression.Use.DEFAULT) {
      return true;
    }
    if (use == TableExpression.Use.VIRTUAL) {
      return !name.matches("nextval|lastval|setval");
    }
    return !VOLATILE.contains(name) && !dependsOnMariaDbSession(flavor, name, arguments);
  }

  /** DATE_FORMAT reads lc_time_names unless it is given a locale, and WEEK default_week_format. */
  private static boolean dependsOnMariaDbSession(Flavor flavor, String name, List<Expr> arguments) {
    return switch (name) {
      case "dayname",
          "monthname",
          "from_unixtime",
          "natural_sort_key",
          "to_char",
          "sysdate",
          "random_bytes" ->
          true;
      case "unix_timestamp" -> arguments.isEmpty();
      case "week" -> arguments.size() == 1;
      case "date_format" -> arguments.size() == 2;
      case "aes_encrypt", "aes_decrypt" ->
          arguments.size() == 2 && SESSION_ENCRYPTION_MODE.contains(flavor);
      case "extract" ->
          arguments.stream()
              .anyMatch(argument -> argument.children().contains(new Expr.Keyword("WEEK")));
      default -> false;
    };
  }
}
