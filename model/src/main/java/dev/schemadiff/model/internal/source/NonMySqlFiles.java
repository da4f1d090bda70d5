package dev.schemadiff.model.internal.source;

import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Files that are not MySQL's SQL at all, as their first bytes show. */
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
    int control =
        IntStream.range(0, head.length()).filter(i -> head.charAt(i) < '\t').findFirst().orElse(-1);
    // Row data and binary defaults may hold any byte, but come after a statement's first word.
    boolean binary =
        control >= 0
            && !head.substring(0, control)
                .matches("(?is)(?:.*\\W)?(INSERT|REPLACE|CREATE|ALTER)\\s.*");
    String what =
        Stream.of("PostgreSQL", "statement_timeout", "pg_catalog", "PGDMP").anyMatch(head::contains)
                && POSTGRES.matcher(head).find()
            ? "a PostgreSQL dump"
            : (head.contains("[") || head.contains("ANSI_NULLS")) && SQL_SERVER.matcher(head).find()
                ? "a SQL Server script"
                : SQLITE.matcher(head).lookingAt()
                    ? "from SQLite"
                    : binary ? "a binary file" : null;
    if (what != null) {
      throw new Location(file, 1)
          .error(Code.UNREADABLE_SOURCE, "this is " + what + ", not SQL for MySQL or MariaDB");
    }
  }
}
