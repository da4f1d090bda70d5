package dev.schemadiff.model.internal.parse;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.lex.Cutting;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.lex.InsertFilter;
import dev.schemadiff.model.internal.lex.Lexer;
import dev.schemadiff.model.internal.lex.RenameHint;
import dev.schemadiff.model.internal.lex.Splitter;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.Span;
import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The statements of a script, each read under the session settings that those before it left. */
public final class ScriptReader {
  /** Each compound statement has one of these before the first statement inside it. */
  private static final Set<String> BEFORE_INNER_STATEMENT =
      Set.of("BEGIN", "THEN", "LOOP", "DO", "REPEAT");

  private final Splitter splitter;
  private final Cutting cutting;
  private final MissingValues missingValues;
  private final Consumer<Diagnostic> warnings;
  private final Consumer<Diagnostic> deferred;
  private final DumpEnd dump = new DumpEnd();
  private @Nullable Tokens batch;
  private int consumed;

  /** {@code deferred} is told of each missing value that goes into a variable. */
  public ScriptReader(
      String file,
      InputStream in,
      Cutting cutting,
      MissingValues missingValues,
      Consumer<Diagnostic> warnings,
      Consumer<Diagnostic> deferred)
      throws IOException {
    this.splitter = Splitter.of(cutting, file, in, warnings);
    this.cutting = cutting;
    this.missingValues = missingValues;
    this.warnings = warnings;
    this.deferred = deferred;
  }

  /** Has the INSERTs of a migration read too, as statements that are passed over. */
  public void keepInserts() {
    splitter.keepInserts();
  }

  /** Has those INSERTs read that a filter keeps. */
  public void filterInserts(InsertFilter filter) {
    splitter.filterInserts(filter);
  }

  /** The next statement, or null at the end. */
  public @Nullable Located<Statement> next(Dialect dialect, CharacterSet clientCharset)
      throws IOException {
    return next(dialect, clientCharset, text -> false);
  }

  /** The same, but passes over each batch that {@code runsUnparsed} has dealt with. */
  public @Nullable Located<Statement> next(
      Dialect dialect, CharacterSet clientCharset, Predicate<Batch> runsUnparsed)
      throws IOException {
    while (true) {
      Tokens in = batch;
      // After an error, reading goes on with the next batch.
      batch = null;
      if (in == null) {
        Batch text = splitter.next(dialect, clientCharset);
        if (text == null) {
          dump.requireWhole();
          return null;
        }
        // A migration that started as a dump has been edited, and is run as it stands.
        if (cutting == Cutting.CLIENT) {
          dump.see(text);
        }
        if (missingValues.isEmpty() && runsUnparsed.test(text)) {
          continue;
        }
        consumed = 0;
        in = tokens(text, dialect);
        Batch filled = missingValues.withCounters(in.lexed());
        in = filled.equals(text) ? in : tokens(filled, dialect);
      } else if (!in.dialect().equals(dialect)) {
        in = tokens(in.lexed().batch(), dialect);
      }
      try {
        Located<Statement> statement = statement(in);
        if (statement != null) {
          return missingValues.settle(statement, in, deferred);
        }
      } catch (Refusal refusal) {
        batch = tokens(longerBatch(in, clientCharset, refusal), dialect);
      }
    }
  }

  private Tokens tokens(Batch text, Dialect dialect) {
    return new Tokens(Lexer.lex(text, consumed, dialect.flavor(), dialect.mode()), dialect);
  }

  /** Null for an empty statement. */
  private @Nullable Located<Statement> statement(Tokens in) {
    Hints hints = new Hints(in, consumed);
    Located<Statement> statement =
        in.atStatementEnd() ? null : in.located(tokens -> StatementParser.statement(tokens, hints));
    if (!in.atStatementEnd()) {
      throw in.expected("the end of the statement");
    }
    hints.requireAllTaken();
    int start = consumed;
    consumed = in.peek().end();
    in.accept(";");
    batch = in.atEnd() ? null : in;
    warnOfMisspelledHints(in, start, in.atEnd() ? Integer.MAX_VALUE : consumed);
    return statement;
  }

  private void warnOfMisspelledHints(Tokens in, int start, int end) {
    for (Span comment : in.lexed().markedComments()) {
      if (comment.start() >= start && comment.start() < end) {
        RenameHint.nearMiss(comment).ifPresent(warnings);
      }
    }
  }

  /**
   * A migration may hold a stored program without DELIMITER lines, so its batch may have ended at a
   * semicolon within the body. Then this gives a longer batch to try. Otherwise it throws the
   * refusal.
   */
  private Batch longerBatch(Tokens in, CharacterSet clientCharset, Refusal refusal) {
    boolean unfinished =
        in.atEnd()
            && in.lexed().tokens().stream()
                .map(Token::key)
                .anyMatch(BEFORE_INNER_STATEMENT::contains);
    Batch longer = unfinished ? splitter.longer(in.dialect(), clientCharset) : null;
    if (longer == null) {
      missingValues.requireNone(in, consumed);
      throw CommonSlips.explain(refusal, in);
    }
    return longer;
  }
}
