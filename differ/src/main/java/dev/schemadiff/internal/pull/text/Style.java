package dev.schemadiff.internal.pull.text;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.pull.text.Habits.Habit;
import dev.schemadiff.model.internal.flavor.ReservedWords;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.TypeKind;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Respells what the printers write, as a project would have written it. */
public record Style(Habits habits, Dialect dialect) {
  private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_]*");
  private static final Set<String> TYPE_WORDS = Set.of("UNSIGNED", "ZEROFILL");

  /** A server takes these names for keywords where a bracket follows. */
  private static final Pattern SPECIAL_FUNCTIONS =
      Pattern.compile(
          "(?i)(ADD|SUB|SYS|CUR)DATE|BIT_.*|CAST|COUNT|CURTIME|DATE_.*|EXTRACT|GROUP_CONCAT|MAX|MID|MIN|NOW|POSITION|S.*_USER|STD.*|SUBSTR.*|SUM|TRIM|VAR.*");

  public boolean has(Habit habit) {
    return habits.has(habit);
  }

  public Snippet snippet(String sql) {
    return Snippet.of(sql, dialect);
  }

  public String name(String name) {
    String upper = name.toUpperCase(Locale.ROOT);
    boolean isPlain =
        PLAIN_NAME.matcher(name).matches() && !ReservedWords.contains(dialect.flavor(), upper);
    return isPlain && !has(Habit.QUOTES_NAMES) ? name : quote(name);
  }

  /** SQL with the project's quotes around names, and its letter case in keywords. */
  public String words(String printed) {
    Snippet sql = snippet(printed);
    Splices splices = new Splices(printed);
    for (int i = 0; i < sql.size(); i++) {
      Token token = sql.token(i);
      if (token.kind() == TokenKind.QUOTED_NAME && !needsQuotes(sql, i)) {
        splices.replace(token.start(), token.end(), name(token.value()));
      } else if (isNeedlessIntroducer(sql, i)) {
        splices.replace(token.start(), token.end(), "");
      } else if (isPrintedKeyword(token) && !has(Habit.UPPER_CASE_KEYWORDS)) {
        splices.replace(token.start(), token.end(), fold(token.value()));
      }
    }
    return splices.apply();
  }

  /** Without quotes, {@code `position`(10)} would be a call. An account is left as it is. */
  private static boolean needsQuotes(Snippet sql, int index) {
    boolean looksLikeCall =
        sql.key(index + 1).equals("(")
            && SPECIAL_FUNCTIONS.matcher(sql.token(index).value()).matches();
    return looksLikeCall || sql.key(index + 1).equals("@") || sql.key(index - 1).equals("@");
  }

  /** MySQL shows each string in an expression as {@code _utf8mb4'text'}. */
  private boolean isNeedlessIntroducer(Snippet sql, int index) {
    boolean precedesString =
        index + 1 < sql.size() && sql.token(index + 1).kind() == TokenKind.STRING;
    boolean isIntroducer = precedesString && sql.key(index).equals("_UTF8MB4");
    return isIntroducer && !sql.key(index + 2).equals("COLLATE") && !has(Habit.QUOTES_NAMES);
  }

  private static boolean isPrintedKeyword(Token token) {
    return token.kind() == TokenKind.WORD && token.value().equals(token.key());
  }

  /** An index or a constraint. */
  public String element(String printed) {
    Snippet sql = snippet(withoutDoubleBrackets(printed));
    Splices splices = new Splices(sql.text());
    int key = sql.find(0, "KEY");
    boolean isIndex = key < sql.size() && !sql.key(key - 1).matches("PRIMARY|FOREIGN");
    if (isIndex && has(Habit.INDEX_FOR_KEY)) {
      splices.replace(sql.token(key).start(), sql.token(key).end(), "INDEX");
    }
    for (int i = key; i < sql.size() && !has(Habit.SPACE_BETWEEN_COLUMNS); i++) {
      if (sql.key(i - 1).equals(",")) {
        splices.replace(sql.gapStart(i), sql.token(i).start(), "");
      }
    }
    return words(splices.apply());
  }

  /** A server shows {@code CHECK (a > 0)} as {@code CHECK ((a > 0))}. */
  private String withoutDoubleBrackets(String printed) {
    Snippet sql = snippet(printed);
    Splices splices = new Splices(printed);
    for (int i = 0; i < sql.size(); i = sql.after(i)) {
      boolean isDouble = sql.key(i).equals("(") && sql.key(i + 1).equals("(");
      if (isDouble && sql.key(i - 1).matches("CHECK|AS") && sql.after(i + 1) == sql.after(i) - 1) {
        int close = sql.token(sql.after(i) - 1).start();
        splices.replace(sql.token(i).start(), sql.token(i).end(), "").replace(close, close + 1, "");
      }
    }
    return splices.apply();
  }

  public String column(String printed, Column column) {
    Snippet sql = snippet(words(withoutDoubleBrackets(printed)));
    Attributes attributes = Attributes.ofColumn(sql, 0);
    attributes.set(Attributes.TYPE, type(attributes.get(Attributes.TYPE), column.type()));
    if (isJsonAlias(column) && !has(Habit.STATES_DISPLAY_WIDTHS)) {
      attributes = Attributes.ofColumn(sql, 0);
      attributes.set(Attributes.TYPE, has(Habit.UPPER_CASE_TYPES) ? "JSON" : "json");
      for (String implied : List.of(Attributes.CHARSET, Attributes.COLLATE, Attributes.CHECK)) {
        attributes.set(implied, "");
      }
    }
    boolean mayStateNull = column.nullable() && column.generation() == null;
    if (mayStateNull && has(Habit.STATES_NULL) && !attributes.has(Attributes.NULL)) {
      attributes.set(Attributes.NULL, words("NULL"));
    }
    String value = attributes.get("DEFAULT").replaceFirst("(?i)DEFAULT ", "");
    if (value.equalsIgnoreCase("NULL") && !has(Habit.STATES_DEFAULT_NULL)) {
      attributes.set("DEFAULT", "");
    } else if (Habits.isNumberType(sql.key(1)) && value.matches("'?-?\\d+(\\.\\d+)?'?")) {
      String mark = has(Habit.QUOTES_NUMBERS) ? "'" : "";
      attributes.set("DEFAULT", words("DEFAULT ") + mark + value.replace("'", "") + mark);
    }
    return attributes.toString();
  }

  /** MariaDB stores JSON as LONGTEXT with a check, and shows it so. */
  private static boolean isJsonAlias(Column column) {
    boolean isBinaryText =
        column.collation() != null && column.collation().name().equals("utf8mb4_bin");
    return isBinaryText
        && column.type().kind() == TypeKind.LONGTEXT
        && String.valueOf(column.check())
            .equalsIgnoreCase("json_valid(" + quote(column.name()) + ")");
  }

  private String type(String printed, DataType type) {
    String text = printed;
    boolean hasUsualWidth = type.kind().isInteger() && type.length() == type.usualDisplayWidth();
    if (hasUsualWidth && !has(Habit.STATES_DISPLAY_WIDTHS)) {
      text = text.replaceFirst("\\(\\d+\\)", "");
    }
    if (text.equals("tinyint(1)") && has(Habit.BOOLEAN_FOR_TINYINT)) {
      text = "boolean";
    }
    Snippet sql =
        snippet(has(Habit.INTEGER_FOR_INT) ? text.replaceFirst("^int\\b", "integer") : text);
    Splices splices = new Splices(sql.text());
    for (Token token : sql.tokens()) {
      boolean isUpperCase =
          token.start() == 0
              ? has(Habit.UPPER_CASE_TYPES)
              : TYPE_WORDS.contains(token.key()) && has(Habit.UPPER_CASE_UNSIGNED);
      if (isUpperCase) {
        splices.replace(token.start(), token.end(), token.key());
      } else if (token.is(",") && has(Habit.SPACE_BETWEEN_MEMBERS)) {
        splices.insert(token.end(), " ");
      }
    }
    return splices.apply();
  }
}
