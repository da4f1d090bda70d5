package dev.schemadiff.flyway.internal.write;

import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.lex.Cutting;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.source.ScriptRun;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterEvent;
import dev.schemadiff.model.internal.syntax.Statement.CreateEvent;
import dev.schemadiff.model.internal.syntax.Statement.CreateRoutine;
import dev.schemadiff.model.internal.syntax.Statement.CreateTrigger;
import dev.schemadiff.model.internal.syntax.Statement.CreateView;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Quoting;
import dev.schemadiff.model.internal.text.Span;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rewrites a script so that Flyway's parser splits it into the same statements as the server would.
 * What Flyway would misread goes into a version comment, which Flyway skips and every server runs:
 *
 * <pre>ALTER TABLE t ADD COLUMN /*!50000 `case` *&#47; int</pre>
 *
 * <p>A view or stored program goes into one comment as a whole, as in a dump. The server keeps its
 * text, so comment marks inside it would change the names of columns such as {@code SELECT
 * delimiter + 1}.
 */
final class FlywaySyntax {
  private static final String OPEN = "/*!50000 ";
  private static final String CLOSE = " */";
  private static final String EXPLANATION =
      Quoting.comment("The version comment hides from Flyway what its parser would misread.");
  private static final Pattern COMMENT = Pattern.compile("(?s)(?:--|#)[^\r\n]*|/\\*(.*?)\\*/");

  private final String script;
  private final StringBuilder written = new StringBuilder();
  private int copiedTo;
  private int line = 1;
  private int lineStart;
  private boolean inVersionComment;

  private FlywaySyntax(String script) {
    this.script = script;
  }

  static String forFlyway(String script, ServerSettings server) {
    FlywaySyntax syntax = new FlywaySyntax(script);
    ScriptRun.inspect(
        ScriptFile.ofText("(the new migration)", script).cutBy(Cutting.SERVER),
        server,
        syntax::rewrite);
    return syntax.written + script.substring(syntax.copiedTo);
  }

  private void rewrite(Located<Statement> statement, Dialect dialect) {
    Span at = statement.at();
    for (; line < at.batch().line(); line++) {
      lineStart = script.indexOf('\n', lineStart) + 1;
    }
    int start = lineStart + at.batch().column() - 1 + at.start();
    written.append(script, copiedTo, start);
    copiedTo = start + at.end() - at.start();
    SqlText sql = new SqlText(script.substring(start, copiedTo), dialect);
    boolean program = isProgram(statement.value());
    Set<Token> misread = MisreadTokens.in(sql, program);
    if (misread.isEmpty()) {
      write(sql, token -> false);
      return;
    }
    written.append(EXPLANATION).append('\n');
    write(
        sql,
        program || statement.value() instanceof CreateView ? token -> true : misread::contains);
    if (script.startsWith("/", copiedTo)) {
      written.append(' ');
    }
  }

  private static boolean isProgram(Statement statement) {
    return statement instanceof CreateRoutine
        || statement instanceof CreateTrigger
        || statement instanceof CreateEvent
        || statement instanceof AlterEvent;
  }

  private void write(SqlText sql, Predicate<Token> hidden) {
    List<Token> tokens = sql.tokenList();
    int end = 0;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      String text = sql.text().substring(token.start(), token.end());
      // N'text' is two tokens to us, and one to the server.
      boolean national = token.is("N") && sql.text().startsWith("'", token.end());
      boolean endsComment = (national ? tokens.get(i + 1) : token).value().contains("*/");
      boolean hide = hidden.test(token) && !endsComment;
      if (!hide) {
        enterVersionComment(false);
      }
      written.append(
          COMMENT.matcher(sql.text().substring(end, token.start())).replaceAll(this::comment));
      enterVersionComment(hide);
      written.append(text);
      end = token.end();
    }
    enterVersionComment(false);
  }

  private void enterVersionComment(boolean inside) {
    if (inside != inVersionComment) {
      written.append(inside ? OPEN : CLOSE);
    }
    inVersionComment = inside;
  }

  /** Flyway takes plain comments to nest, and ends a version comment at the first end mark. */
  private String comment(MatchResult found) {
    String text = found.group();
    if (found.group(1) != null) {
      String plain = "/*" + text.substring(2).replace("/*", "/ *");
      text = inVersionComment ? CLOSE + " " + plain + " " + OPEN : plain;
    } else if (inVersionComment) {
      text = text.replace("*/", "* /");
    }
    return Matcher.quoteReplacement(text);
  }
}
