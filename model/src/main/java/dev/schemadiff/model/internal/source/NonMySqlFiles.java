package dev.schemadiff.model.internal.source;

import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Recognizes binary files and other products' dumps by their start, so that the user gets one clear
 * error and not a list of syntax errors.
 */
final class NonMySqlFiles {
  private static final Pattern POSTGRES =
      Pattern.compile(
          "(?m)^(-- PostgreSQL database (cluster )?dump|SET statement_timeout|SELECT"
              + " pg_catalog\\.)|\\APGDMP");
  private static final Pattern SQL_SERVER =
      Pattern.compile("(?im)^(SET ANSI_NULLS O|USE \\[|CREATE TABLE \\[\\w+]\\.\\[)");
  private static final Pattern SQLITE = Pattern.compile("\\A(PRAGMA foreign_keys|SQLite format)");

  private NonMySqlFiles() {}

  static void refuse(String file, String head) {
    String what = describe(head);
    if (what != null) {
      throw new Location(file, 1)
          .error(Code.UNREADABLE_SOURCE, "this is " + what + ", not SQL for MySQL or MariaDB");
    }
  }

  /** Each {@code contains} only spares ordinary files a slower pattern. */
  private static @Nullable String describe(String head) {
    if (Stream.of("PostgreSQL", "statement_timeout", "pg_catalog", "PGDMP").anyMatch(head::contains)
        && POSTGRES.matcher(head).find()) {
      return "a PostgreSQL dump";
    }
    if ((head.contains("[") || head.contains("ANSI_NULLS")) && SQL_SERVER.matcher(head).find()) {
      return "a SQL Server script";
    }
    if (SQLITE.matcher(head).lookingAt()) {
      return "from SQLite";
    }
    return isBinary(head) ? "a binary file" : null;
  }

  /**
   * Row data and binary defaults may hold control characters too, but only after a statement has
   * begun.
   */
  private static boolean isBinary(String head) {
    int control = 0;
    while (control < head.length() && head.charAt(control) >= '\t') {
      control++;
    }
    return control < head.length()
        && !head.substring(0, control).matches("(?is)(?:.*\\W)?(INSERT|REPLACE|CREATE|ALTER)\\s.*");
  }
}
