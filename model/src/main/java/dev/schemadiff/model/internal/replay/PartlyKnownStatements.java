package dev.schemadiff.model.internal.replay;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.catalog.Session;
import dev.schemadiff.model.internal.catalog.Value.Unknown;
import dev.schemadiff.model.internal.expr.Expr.Variable;
import dev.schemadiff.model.internal.expr.ExpressionParser;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.parse.StatementParser;
import dev.schemadiff.model.internal.syntax.Statement.CreateTemporaryTable;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Passes over a prepared statement with unknown parts, if the known ones show that it changes no
 * schema:
 *
 * <pre>
 * CONCAT('UPDATE ', name, ' SET a = 0')
 * CONCAT('ALTER TABLE t AUTO_INCREMENT = ', (SELECT MAX(id) FROM u))</pre>
 */
final class PartlyKnownStatements {
  private static final String NAME = "(?:`[^`]+`|[\\w$\\x80-\\x{ffff}]+)";
  private static final String TABLE = "(" + NAME + "(?:\\." + NAME + ")?)";
  private static final Pattern LEADING_COMMENTS =
      Pattern.compile("(?s)\\A(?:\\s|/\\*(?!M?!).*?\\*/|(?:--\\s|#)[^\\n]*\\n)*+");
  private static final Pattern FIRST_WORD = start("(\\w+|\\()");
  private static final Pattern SET =
      start("SET (?:SESSION |GLOBAL |@@(?:\\w+\\.)?)?(@?\\w+)\\s*:?=");
  private static final Pattern WITHOUT_EFFECT =
      start("(?:DROP TEMPORARY|(?:CREATE|ALTER|DROP|RENAME) (?:USER|ROLE))\\b");
  private static final Pattern TEMPORARY_TABLE =
      start("CREATE (?:OR REPLACE )?TEMPORARY TABLE (?:IF NOT EXISTS )?" + TABLE);
  private static final Pattern ALTER_TABLE = start("ALTER TABLE " + TABLE);
  private static final Pattern COUNTER =
      start("ALTER TABLE " + TABLE + " AUTO_INCREMENT\\s*=?\\s*\\d+[\\s;]*\\z");
  private static final Pattern UNKNOWN_COUNTER =
      Pattern.compile(
          "(?i)(\\bAUTO_INCREMENT\\s*=|\\A\\s*ALTER\\s+TABLE\\s+\\S+\\s+AUTO_INCREMENT)\\s*\\d*\\x{ffff}[\\d\\x{ffff}]*");
  private static final Pattern CALL = start("CALL " + TABLE + "\\s*\\(");

  private PartlyKnownStatements() {}

  private static Pattern start(String words) {
    return Pattern.compile("(?i)\\A" + words.replace(" ", "\\s+"));
  }

  /** The counter is no part of a schema, so any number will do for one that is not known. */
  static String withAnyCounter(String withGaps) {
    return UNKNOWN_COUNTER.matcher(withGaps).replaceAll("$1 1");
  }

  static void passOver(String withGaps, Unknown unknown, Context context) {
    String sql = LEADING_COMMENTS.matcher(withGaps).replaceFirst("");
    Optional<ObjectName> called = knownName(CALL, sql, context);
    if (called.isPresent()) {
      context.interpreter().calls.procedure(called.get(), unknown.anything(), context);
    } else if (changesNoSchema(sql, context)) {
      knownName(TEMPORARY_TABLE, sql, context)
          .ifPresent(name -> context.interpreter().run(new CreateTemporaryTable(name), context));
      Handlers.mayFail(context);
    } else {
      throw context
          .at()
          .unknowable(
              "schemadiff cannot tell what this executes, as that depends on ",
              unknown.cause().message());
    }
    Assignments.forgetThoseSetIn(sql, unknown, context);
  }

  private static boolean changesNoSchema(String sql, Context context) {
    Matcher first = FIRST_WORD.matcher(sql);
    if (first.find() && StatementParser.changesNoSchema(first.group(1).toUpperCase(Locale.ROOT))) {
      return true;
    }
    Matcher set = SET.matcher(sql);
    if (set.find()) {
      return !Session.follows(new Variable(true, fold(set.group(1))));
    }
    return Stream.of(WITHOUT_EFFECT, TEMPORARY_TABLE, COUNTER)
            .anyMatch(pattern -> pattern.matcher(sql).find())
        || knownName(ALTER_TABLE, sql, context)
            .filter(context.reader()::isTemporaryTable)
            .isPresent();
  }

  private static Optional<ObjectName> knownName(Pattern statement, String sql, Context context) {
    Matcher found = statement.matcher(sql);
    return found.find() && !found.group(1).contains(Unknown.GAP)
        ? Optional.of(
            ExpressionParser.objectName(
                new SqlText(found.group(1), context.session().dialect())
                    .tokensAt(context.at().location())))
        : Optional.empty();
  }
}
