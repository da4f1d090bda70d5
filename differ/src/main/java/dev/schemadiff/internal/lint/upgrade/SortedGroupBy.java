package dev.schemadiff.internal.lint.upgrade;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Finds ASC and DESC in a GROUP BY, which MySQL 8.0.13 has dropped. The fix keeps the order:
 *
 * <pre>SELECT a FROM t GROUP BY a DESC LIMIT 5
 * SELECT a FROM t GROUP BY a ORDER BY a DESC LIMIT 5</pre>
 */
final class SortedGroupBy {
  private static final Set<String> AFTER_LIST = Set.of("WITH", "HAVING", "WINDOW");
  private static final Set<String> SET_OPERATORS = Set.of("UNION", "EXCEPT", "INTERSECT");
  private static final Set<String> AFTER_HAVING =
      Set.of(
          "ORDER",
          "LIMIT",
          "PROCEDURE",
          "INTO",
          "FOR",
          "LOCK",
          "ON",
          "OFFSET",
          "FETCH",
          "UNION",
          "EXCEPT",
          "INTERSECT",
          ")",
          ";");

  private SortedGroupBy() {}

  /** {@code group} is the place of the word GROUP. */
  static void find(ScannedSql sql, int group) {
    List<Integer> directions = new ArrayList<>();
    int listEnd = group + 2;
    for (;
        !endsAt(sql, listEnd) && !AFTER_LIST.contains(sql.key(listEnd));
        listEnd = sql.after(listEnd)) {
      if ((sql.has(listEnd, "ASC") || sql.has(listEnd, "DESC")) && sql.isBareWord(listEnd)) {
        directions.add(listEnd);
      }
    }
    if (directions.isEmpty()) {
      return;
    }
    int end = listEnd;
    while (!endsAt(sql, end)) {
      end = sql.after(end);
    }
    List<Incompatibility.Edit> edits =
        new ArrayList<>(directions.stream().map(sql::remove).toList());
    int first = directions.get(0);
    Incompatibility found =
        sql.addSyntax(first, first, "ASC or DESC in GROUP BY")
            .triedWith(edits.toArray(Incompatibility.Edit[]::new));
    found.rewrittenInViewsIf(directions.stream().allMatch(place -> sql.has(place, "ASC")));
    // The present server takes no ORDER BY beside ROLLUP, and in a UNION that would sort the whole.
    if (sql.has(listEnd, "WITH") || isInUnion(sql, group, end)) {
      found.advising("sort with ORDER BY instead");
      return;
    }
    if (!sql.has(end, "ORDER")) {
      edits.add(sql.insertAfter(end - 1, " ORDER BY " + sql.fixedText(group + 2, listEnd - 1)));
    }
    found.fix = edits;
  }

  private static boolean endsAt(ScannedSql sql, int place) {
    return place >= sql.size()
        || (AFTER_HAVING.contains(sql.key(place)) && !sql.has(place - 1, "."));
  }

  private static boolean isInUnion(ScannedSql sql, int group, int end) {
    int depth = 0;
    for (int i = group; i >= 0 && depth >= 0 && !sql.has(i, ";"); i--) {
      depth += sql.has(i, ")") ? 1 : sql.has(i, "(") ? -1 : 0;
      if (depth == 0 && SET_OPERATORS.contains(sql.key(i))) {
        return true;
      }
    }
    return SET_OPERATORS.contains(sql.key(end));
  }
}
