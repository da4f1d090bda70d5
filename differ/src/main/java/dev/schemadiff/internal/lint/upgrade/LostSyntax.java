package dev.schemadiff.internal.lint.upgrade;

import static dev.schemadiff.model.internal.flavor.Capability.BACKSLASH_N_IS_NULL;
import static dev.schemadiff.model.internal.flavor.Capability.CREATE_OR_REPLACE;
import static dev.schemadiff.model.internal.flavor.Capability.EXPLAIN_EXTENDED;
import static dev.schemadiff.model.internal.flavor.Capability.FLUSH_HOSTS;
import static dev.schemadiff.model.internal.flavor.Capability.GRANT_CREATES_ACCOUNTS;
import static dev.schemadiff.model.internal.flavor.Capability.GROUP_BY_DIRECTION;
import static dev.schemadiff.model.internal.flavor.Capability.MASTER_AND_SLAVE_STATEMENTS;
import static dev.schemadiff.model.internal.flavor.Capability.PROCEDURE_ANALYSE;
import static dev.schemadiff.model.internal.flavor.Capability.QUERY_CACHE;

import dev.schemadiff.model.internal.flavor.Capability;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the clauses and statements that the target's parser no longer has. */
final class LostSyntax {
  /** A statement, by its first words, and what has taken its place. */
  private record LostStatement(String words, Capability capability, String advice) {}

  private static final List<LostStatement> STATEMENTS =
      List.of(
          new LostStatement(
              "RESET QUERY CACHE", QUERY_CACHE, "remove it, as there is no query cache"),
          new LostStatement(
              "FLUSH QUERY CACHE", QUERY_CACHE, "remove it, as there is no query cache"),
          new LostStatement("EXPLAIN EXTENDED", EXPLAIN_EXTENDED, "a plain EXPLAIN shows as much"),
          new LostStatement(
              "EXPLAIN PARTITIONS", EXPLAIN_EXTENDED, "a plain EXPLAIN shows as much"),
          new LostStatement(
              "FLUSH HOSTS", FLUSH_HOSTS, "use TRUNCATE performance_schema.host_cache"),
          renamed("CHANGE MASTER", "CHANGE REPLICATION SOURCE"),
          renamed("PURGE MASTER", "PURGE BINARY"),
          renamed("RESET MASTER", "RESET BINARY LOGS AND GTIDS"),
          renamed("SHOW MASTER LOGS", "SHOW BINARY LOGS"),
          renamed("SHOW MASTER STATUS", "SHOW BINARY LOG STATUS"),
          renamed("RESET SLAVE", "RESET REPLICA"),
          renamed("SHOW SLAVE HOSTS", "SHOW REPLICAS"),
          renamed("SHOW SLAVE STATUS", "SHOW REPLICA STATUS"),
          renamed("START SLAVE", "START REPLICA"),
          renamed("STOP SLAVE", "STOP REPLICA"));

  private LostSyntax() {}

  private static LostStatement renamed(String words, String newWords) {
    return new LostStatement(words, MASTER_AND_SLAVE_STATEMENTS, "it is " + newWords + " there");
  }

  static void findClauses(ScannedSql sql) {
    Move move = sql.move;
    for (int i = 0; i < sql.size(); i++) {
      if (sql.has(i, "GROUP BY") && move.loses(GROUP_BY_DIRECTION)) {
        SortedGroupBy.find(sql, i);
      } else if (sql.has(i, "SQL_CACHE") && sql.isBareWord(i) && move.loses(QUERY_CACHE)) {
        sqlCache(sql, i);
      } else if (sql.has(i, "\\ N") && move.loses(BACKSLASH_N_IS_NULL)) {
        sql.addSyntax(i, i + 1, "\\N for NULL")
            .rewrittenInViewsIf(true)
            .fixedBy(sql.replace(i, i + 1, "NULL"));
      } else if (sql.has(i, "PROCEDURE ANALYSE (") && move.loses(PROCEDURE_ANALYSE)) {
        sql.addSyntax(i, i + 1, "PROCEDURE ANALYSE")
            .triedWith(sql.replace(i, sql.after(i + 2) - 1, ""));
      }
    }
  }

  /** In {@code SELECT SQL_CACHE a FROM t}, the target reads a column SQL_CACHE with the alias a. */
  private static void sqlCache(ScannedSql sql, int place) {
    boolean isColumn =
        sql.token(place + 1).isName() && List.of("FROM", ",", "INTO").contains(sql.key(place + 2));
    sql.addSyntax(place, place, "SQL_CACHE")
        .refusedIf(!isColumn || sql.isView())
        .withErrorNumber(isColumn ? 1054 : 1064)
        .fixedBy(sql.remove(place));
  }

  /** Looks at the statement of a stored program that starts at this place. */
  static void findStatement(ScannedSql sql, int start) {
    int last = sql.endOfStatement(start);
    for (LostStatement lost : STATEMENTS) {
      if (sql.has(start, lost.words()) && sql.move.loses(lost.capability())) {
        sql.addSyntax(start, start + 1, lost.words())
            .advising(lost.advice())
            .triedWith(sql.replace(start, last, "DO 0"));
      }
    }
    boolean replacesView = IntStream.range(start, last).anyMatch(i -> sql.has(i, "VIEW"));
    if (sql.has(start, "CREATE OR REPLACE") && !replacesView && sql.move.loses(CREATE_OR_REPLACE)) {
      sql.addSyntax(start + 1, start + 2, "OR REPLACE on another object than a view")
          .advising("run DROP with IF EXISTS first")
          .triedWith(sql.replace(start + 1, start + 2, ""));
    }
    if (sql.has(start, "GRANT")
        && sql.move.loses(GRANT_CREATES_ACCOUNTS)
        && IntStream.range(start, last).anyMatch(i -> sql.has(i, "IDENTIFIED"))) {
      sql.addSyntax(start, start, "IDENTIFIED in GRANT")
          .advising("create the account with CREATE USER first")
          .triedWith(sql.replace(start, last, "DO 0"));
    }
  }
}
