package dev.schemadiff.internal.review;

import dev.schemadiff.internal.compare.Effect;
import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.change.ExecutedStatement;
import dev.schemadiff.internal.lint.change.RowStatement;
import dev.schemadiff.internal.lint.query.MigrationQueries;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.CatalogReader;
import dev.schemadiff.model.internal.catalog.Journal;
import dev.schemadiff.model.internal.catalog.Session;
import dev.schemadiff.model.internal.catalog.Supervisor;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.lex.Lexed;
import dev.schemadiff.model.internal.lex.Lexer;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.Statement.PassOver;
import dev.schemadiff.model.internal.syntax.Statement.SetVariables;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Notice;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Watches the new migrations run on the catalog, and notes what comes of each statement. */
final class StatementWatcher implements Supervisor {
  /** The space and the comments before a statement. A version comment is a part of it. */
  private static final Pattern LEADING =
      Pattern.compile("(?s)(?:\\s++|(?:--|#)[^\\n]*+|/\\*(?!M?!).*?\\*/)*+");

  private static final Pattern COMPOUND =
      Pattern.compile(
          "(?is)^(?:CREATE\\b[^(]*?\\b(?:PROCEDURE|FUNCTION|TRIGGER|EVENT)\\b.*?\\b)?BEGIN\\b");
  private static final Pattern CLOSED =
      Pattern.compile("(?is)\\bEND\\W*(?!IF|LOOP|WHILE|CASE|REPEAT)\\w*\\W*$");

  private final Catalog catalog;
  private final SchemaTimeline timeline;
  private final ErrorFindings errors;
  private final boolean isModeOpen;
  private final Verdicts verdicts;
  private final MigrationQueries queries;
  private final List<Diagnostic> warnings = new ArrayList<>();

  /** The statement of a script that is running, and those on rows that it has come to so far. */
  private Span running = Span.NONE;

  private String current = "";

  private final Set<Span> passedOver = new HashSet<>();
  private @Nullable Finding laxerMode;

  private Span lastUnparsed = Span.NONE;
  private boolean passesOnRefusals;

  /**
   * With {@code isModeOpen}, no earlier migration shows whether the server's sql_mode is strict.
   */
  StatementWatcher(
      Catalog catalog, Schema start, ErrorFindings errors, Options options, boolean isModeOpen) {
    this.verdicts = new Verdicts(catalog, errors, options);
    this.queries = new MigrationQueries(options);
    this.catalog = catalog;
    this.timeline = new SchemaTimeline(start);
    this.errors = errors;
    this.isModeOpen = isModeOpen;
  }

  @Override
  public void run(Located<Statement> statement, Session session, Runnable execution) {
    running = statement.at();
    current = session.currentDatabase().orElse("");
    passedOver.clear();
    try {
      execution.run();
      // UPDATE t SET n = (@i := @i + 1) has been read as a statement that sets a variable.
      if (statement.value() instanceof SetVariables && isOnRows(running)) {
        ran(new Journal.Entry(statement.with(new PassOver(null)), List.of()), session);
      }
    } catch (SchemaException e) {
      laxerMode = null;
      if (passesOnRefusals && e instanceof Refusal && !ErrorFindings.isUnknowable(e)) {
        throw e;
      }
      verdicts.failed(running, e, current);
    }
  }

  @Override
  public void ran(Journal.Entry entry, Session session) {
    SchemaTimeline.Moment before = timeline.latest();
    SchemaTimeline.Moment after = timeline.add(entry.edits(), catalog.databaseDefaults());
    Span text = entry.statement().at();
    Statement statement = entry.statement().value();
    if (statement instanceof PassOver && !passedOver.add(text)) {
      return;
    }
    CatalogReader reader = new CatalogReader(catalog, session);
    UnaryOperator<ObjectName> names = reader.names();
    Effect effect = Effect.NONE;
    if (StatementEffects.isOnDatabase(statement)) {
      effect = StatementEffects.ofDatabases(before.databases(), after.databases(), statement);
    } else if (!(statement instanceof AlterTable alter && reader.isTemporaryTable(alter.name()))) {
      effect = StatementEffects.of(entry, names, catalog);
    }
    List<Finding> doubts = new ArrayList<>(Stream.ofNullable(laxerMode).toList());
    laxerMode = null;
    RowStatement rows = null;
    if (statement instanceof PassOver && isOnRows(text)) {
      Tokens tokens = tokensOf(text, session.dialect());
      rows =
          RowStatementParser.parse(tokens.lexed().tokens())
              .map(written -> resolved(written, reader))
              .orElse(null);
      // A statement in a procedure may stand under a condition that is never true.
      if (text.equals(running)) {
        queries.requireRunnable(tokens, reader);
      }
    }
    ExecutedStatement executed =
        new ExecutedStatement(
            running,
            text,
            session.dialect(),
            names,
            new StatementChanges(statement, effect, session.checksForeignKeys()),
            entry.edits(),
            rows,
            before,
            after);
    verdicts.ran(executed, doubts);
  }

  /** Leaves out the temporary tables, and gives the others their full names. */
  private static RowStatement resolved(RowStatement written, CatalogReader reader) {
    return new RowStatement(
        written.verb(),
        written.tables().stream()
            .filter(table -> !reader.isTemporaryTable(table))
            .map(reader.names())
            .toList(),
        written.reachesAllRows());
  }

  private static boolean isOnRows(Span text) {
    return RowStatementParser.START
        .matcher(text.batch().text())
        .region(text.start(), text.end())
        .lookingAt();
  }

  /** The tokens of one statement of a batch. */
  private static Tokens tokensOf(Span text, Dialect dialect) {
    Lexed all = Lexer.lex(text.batch(), 0, dialect.flavor(), dialect.mode());
    List<Token> own =
        all.tokens().stream()
            .filter(
                token ->
                    token.kind() == TokenKind.END
                        || (token.start() >= text.start() && token.start() < text.end()))
            .toList();
    return new Tokens(new Lexed(all.batch(), all.executed(), own), dialect);
  }

  @Override
  public void neededLaxerMode(Refusal refusal, boolean isUsual) {
    Finding finding = errors.inStockMode(refusal, running);
    laxerMode = isUsual || isModeOpen ? finding.unsure() : finding;
  }

  @Override
  public boolean cannotParse(SchemaException error) {
    if (!(error instanceof Refusal refusal) || refusal.span().equals(lastUnparsed)) {
      cannotRun(error);
      return false;
    }
    if (passesOnRefusals && !refusal.isUnknowable()) {
      throw refusal;
    }
    lastUnparsed = refusal.span();
    Batch batch = lastUnparsed.batch();
    Matcher leading = LEADING.matcher(batch.text());
    int start = leading.lookingAt() ? Math.min(leading.end(), lastUnparsed.start()) : 0;
    Span statement = new Span(batch, start, Math.max(start, batch.text().stripTrailing().length()));
    verdicts.failed(statement, error, current);
    String sql = ErrorFindings.textOf(statement);
    if (COMPOUND.matcher(sql).find() && !CLOSED.matcher(sql).find()) {
      // In a program without DELIMITER lines, there is no telling where the next statement starts.
      verdicts.restUnread(statement.location());
      return false;
    }
    return true;
  }

  @Override
  public void cannotRun(SchemaException error) {
    Notice notice = ErrorFindings.first(error);
    if (notice.kind() == Code.UNREADABLE_SOURCE || notice.kind() == Code.INVALID_SETTING) {
      throw error;
    }
    verdicts.addGeneral(errors.of(error));
    verdicts.doubtAfter(ErrorFindings.locationOf(notice));
  }

  @Override
  public void passingOnRefusals(Runnable execution) {
    passesOnRefusals = true;
    try {
      execution.run();
    } finally {
      passesOnRefusals = false;
    }
  }

  @Override
  public void warn(Diagnostic warning) {
    warnings.add(warning);
  }

  /**
   * Ends the run, with what the catalog leaves to the end of a source: a column whose type is still
   * unknown, and a foreign key that has come before its parent while the checks were off.
   */
  void finish() {
    try {
      catalog.finish();
    } catch (Refusal refusal) {
      verdicts.addGeneral(errors.of(refusal, refusal.span()).unsure());
    }
    verdicts.finish();
  }

  Verdicts verdicts() {
    return verdicts;
  }

  List<Diagnostic> warnings() {
    return warnings;
  }
}
