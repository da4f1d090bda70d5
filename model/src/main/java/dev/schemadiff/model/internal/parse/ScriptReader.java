package dev.schemadiff.model.internal.parse;

import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.lex.Lexer;
import dev.schemadiff.model.internal.lex.ScriptSplitter;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Located;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The statements of a script, each read under the session settings that those before it left. */
public final class ScriptReader {
  private final ScriptSplitter splitter;
  private final DumpEnd dump = new DumpEnd();
  private @Nullable Tokens batch;
  private int consumed;

  public ScriptReader(String file, InputStream in, Consumer<String> notes) {
    splitter = new ScriptSplitter(file, in, notes);
  }

  /** The next statement, or null at the end. */
  public @Nullable Located<Statement> next(Dialect dialect, CharacterSet clientCharset)
      throws IOException {
    while (true) {
      Tokens in = batch;
      // After an error, reading goes on with the next batch.
      batch = null;
      if (in == null) {
        Batch text = splitter.next(dialect.mode(), clientCharset);
        if (text == null) {
          dump.requireWhole();
          return null;
        }
        dump.see(text);
        consumed = 0;
        in = new Tokens(Lexer.lex(text, 0, dialect.flavor(), dialect.mode()), dialect);
      } else if (!in.dialect().equals(dialect)) {
        in =
            new Tokens(
                Lexer.lex(in.lexed().batch(), consumed, dialect.flavor(), dialect.mode()), dialect);
      }
      Hints hints = new Hints(in, consumed);
      Located<Statement> statement =
          in.atStatementEnd()
              ? null
              : in.located(tokens -> StatementParser.statement(tokens, hints));
      if (!in.atStatementEnd()) {
        throw in.expected("the end of the statement");
      }
      hints.requireAllTaken();
      consumed = in.peek().end();
      in.accept(";");
      batch = in.atEnd() ? null : in;
      if (statement != null) {
        return statement;
      }
    }
  }
}
