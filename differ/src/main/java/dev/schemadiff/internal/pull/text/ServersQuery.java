package dev.schemadiff.internal.pull.text;

import dev.schemadiff.internal.pull.text.Habits.Habit;
import dev.schemadiff.model.internal.flavor.ReservedWords;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.TokenKind;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Makes a view's query readable, for a project that writes its SQL by hand. A server shows it so:
 *
 * <pre>select `t`.`a` AS `a`,`t`.`b` AS `b` from `t` where ((`t`.`a` > 0) and (`t`.`b` > 0))</pre>
 *
 * This takes out the needless quotes, aliases and brackets, and starts a line with each clause.
 */
public final class ServersQuery {
  private static final Set<String> CLAUSES =
      Set.of("FROM", "WHERE", "GROUP", "HAVING", "ORDER", "UNION", "LIMIT");
  private static final Set<String> BEFORE_WHOLE_PART = Set.of("FROM", "WHERE", "ON", "HAVING");
  private static final Pattern AFTER_WHOLE_PART =
      Pattern.compile("|\\)|WHERE|GROUP|HAVING|ORDER|UNION|LIMIT|JOIN|LEFT|STRAIGHT_JOIN");

  private final Snippet sql;
  private final Splices splices;

  /** The opening brackets that are taken out. */
  private final Set<Integer> removed = new HashSet<>();

  private ServersQuery(Snippet sql) {
    this.sql = sql;
    splices = new Splices(sql.text());
  }

  public static String tidy(String query, Style style) {
    if (style.has(Habit.QUOTES_NAMES)) {
      return query;
    }
    Snippet bare = style.snippet(new ServersQuery(style.snippet(query)).withoutNeedlessTokens());
    return style.words(laidOut(bare));
  }

  private String withoutNeedlessTokens() {
    for (int i = 0; i < sql.size(); i++) {
      if (isNeedlessAlias(i)) {
        splices.replace(sql.gapStart(i), sql.token(i + 1).end(), "");
      } else if (sql.key(i).equals("(") && isNeedlessBracket(i)) {
        removed.add(i);
        Token close = sql.token(sql.after(i) - 1);
        boolean needsSpace = sql.gapBefore(i).isEmpty() && !sql.key(i - 1).equals("(");
        splices.replace(sql.token(i).start(), sql.token(i).end(), needsSpace ? " " : "");
        splices.replace(close.start(), close.end(), "");
      }
    }
    return splices.apply();
  }

  /** As in {@code `t`.`a` AS `a`}. */
  private boolean isNeedlessAlias(int as) {
    boolean followsColumn =
        sql.key(as - 2).equals(".") && sql.key(as - 4).matches("SELECT|DISTINCT|,");
    return followsColumn
        && sql.key(as).equals("AS")
        && sql.token(as - 1).value().equals(sql.token(as + 1).value());
  }

  /** Brackets around a whole condition or join, or around an operand of AND or OR without an OR. */
  private boolean isNeedlessBracket(int open) {
    int end = sql.after(open);
    if (sql.key(open + 1).matches("SELECT|WITH|VALUES")
        || holds(open, ",")
        || holds(open, "UNION")) {
      return false;
    }
    boolean startsPart =
        BEFORE_WHOLE_PART.contains(sql.key(open - 1)) || removed.contains(open - 1);
    boolean isFirstOperand = sql.key(open - 1).equals("(") && sql.key(end).matches("AND|OR");
    boolean isOperand = startsPart || isFirstOperand || sql.key(open - 1).matches("AND|OR");
    boolean endsPart = AFTER_WHOLE_PART.matcher(sql.key(end)).matches();
    if (startsPart && endsPart) {
      return true;
    }
    boolean bindsTightly = !holds(open, "OR") && !holds(open, "XOR");
    boolean endsOperand = endsPart || sql.key(end).matches("AND|OR");
    return isOperand && bindsTightly && endsOperand;
  }

  private boolean holds(int open, String key) {
    int end = sql.after(open);
    for (int i = open + 1; i < end - 1; i = sql.after(i)) {
      if (sql.key(i).equals(key)) {
        return true;
      }
    }
    return false;
  }

  private static String laidOut(Snippet sql) {
    Splices splices = new Splices(sql.text());
    for (int i = 0; i < sql.size(); i++) {
      Token token = sql.token(i);
      if (token.kind() == TokenKind.WORD && ReservedWords.contains(token.key())) {
        splices.replace(token.start(), token.end(), token.key());
      } else if (token.is(",") && sql.gapBefore(i + 1).isEmpty()) {
        splices.insert(token.end(), " ");
      }
    }
    for (int i = 0; i < sql.size(); i = sql.after(i)) {
      if (CLAUSES.contains(sql.key(i)) && sql.gapBefore(i).equals(" ")) {
        splices.replace(sql.gapStart(i), sql.token(i).start(), "\n");
      }
    }
    return splices.apply();
  }
}
