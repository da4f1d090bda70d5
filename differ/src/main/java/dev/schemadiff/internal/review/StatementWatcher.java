package dev.schemadiff.internal.review;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.ReviewedStatement.Outcome;
import dev.schemadiff.internal.compare.Effect;
import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.change.ExecutedStatement;
import dev.schemadiff.internal.lint.change.RowStatement;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.CatalogReader;
import dev.schemadiff.model.internal.catalog.Journal;
import dev.schemadiff.model.internal.catalog.Session;
import dev.schemadiff.model.internal.catalog.Supervisor;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.Statement.PassOver;
import dev.schemadiff.model.internal.syntax.Statement.SetVariables;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.Notice;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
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
  private final List<ReplayedStatement> statements = new ArrayList<>();
  private final List<Finding> ofMigrations = new ArrayList<>();
  private final List<Diagnostic> warnings = new ArrayList<>();
  private final Failures failures = new Failures();

  /** How many statements follow from each refused one, by its number. */
  private final Map<Integer, Integer> consequences = new HashMap<>();

  /** The statement of a script that is running, and those on rows that it has come to so far. */
  private Span running = Span.NONE;

  private String current = "";

  private final Set<Span> passedOver = new HashSet<>();
  private @Nullable Finding laxerMode;
  private @Nullable Location firstUnknown;
  private int numberOfFirstUnknown = Integer.MAX_VALUE;
  private Span lastUnparsed = Span.NONE;
  private boolean passesOnRefusals;

  /**
   * With {@code isModeOpen}, no earlier migration shows whether the server's sql_mode is strict.
   */
  StatementWatcher(Catalog catalog, Schema start, ErrorFindings errors, boolean isModeOpen) {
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
      if (statement.value() instanceof SetVariables && RowStatementParser.isRowStatement(running)) {
        ran(new Journal.Entry(statement.with(new PassOver(null)), List.of()), session);
      }
    } catch (SchemaException e) {
      laxerMode = null;
      if (passesOnRefusals && e instanceof Refusal && !ErrorFindings.isUnknowable(e)) {
        throw e;
      }
      failed(running, e);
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
    RowStatement rows =
        statement instanceof PassOver && RowStatementParser.isRowStatement(text)
            ? rowsOf(text, reader)
            : null;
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
    Finding mode = laxerMode;
    laxerMode = null;
    statements.add(
        new ReplayedStatement(
            running,
            executed.sql(),
            mode != null && mode.isCertain() ? Outcome.REFUSED : Outcome.RUNS,
            executed,
            Stream.ofNullable(mode).toList()));
  }

  /**
   * A statement in a procedure may stand under a condition that is never true, so it is not
   * refused.
   */
  private RowStatement rowsOf(Span text, CatalogReader reader) {
    RowStatement written = RowStatementParser.parse(text, reader.session().dialect());
    List<ObjectName> tables = new ArrayList<>();
    for (ObjectName table : written.tables()) {
      if (reader.isTemporaryTable(table)) {
        continue;
      }
      ObjectName name = reader.names().apply(table);
      String database = Schema.databaseOf(name);
      if (text.equals(running)
          && isKnown(database)
          && reader.relation(database, name.name()).isEmpty()) {
        throw text.missing(
                "there is no table " + quote(table.name()),
                table.name(),
                reader.objectsIn(database).stream()
                    .filter(Table.class::isInstance)
                    .map(SchemaObject::name)
                    .toList())
            .withCode(1146);
      }
      tables.add(name);
    }
    return new RowStatement(written.verb(), tables, written.reachesAllRows());
  }

  /** Whether the migrations have made all that a database has. */
  private boolean isKnown(String database) {
    return database.equals(catalog.defaultDatabase())
        || catalog.createdDatabases().contains(database);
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
    failed(statement, error);
    String sql = ErrorFindings.textOf(statement);
    if (COMPOUND.matcher(sql).find() && !CLOSED.matcher(sql).find()) {
      // In a program without DELIMITER lines, there is no telling where the next statement starts.
      noteOn(statements.size() - 1, "The rest of this script is not reviewed.");
      doubtAfter(statement.location());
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
    ofMigrations.add(errors.of(error));
    doubtAfter(ErrorFindings.locationOf(notice));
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

  private void failed(Span at, SchemaException error) {
    String sql = ErrorFindings.textOf(at);
    int number = statements.size();
    Finding finding = errors.of(error, at);
    if (!(error instanceof Refusal refusal) || ErrorFindings.isUnknowable(error)) {
      statements.add(new ReplayedStatement(at, sql, Outcome.UNKNOWN, null, List.of(finding)));
      doubtAfter(at.location());
      return;
    }
    Span cause = refusal.span();
    String all = cause.batch().equals(at.batch()) ? sql : cause.batch().text();
    OptionalInt first =
        ErrorFindings.isOfSyntax(error)
            ? OptionalInt.empty()
            : failures.causeOf(
                number, all, ErrorFindings.textOf(cause), refusal.reason().toString());
    failures.add(number, first.orElse(number), all, refusal.suggestion());
    List<Finding> findings = List.of();
    if (first.isPresent()) {
      consequences.merge(first.getAsInt(), 1, Integer::sum);
    } else {
      findings =
          List.of(
              ErrorFindings.isOfSyntax(error)
                  ? finding
                  : doubted(inForeignDatabase(finding, refusal, all), number));
    }
    boolean isCertain = findings.stream().anyMatch(Finding::isCertain);
    statements.add(
        new ReplayedStatement(
            at, sql, isCertain ? Outcome.REFUSED : Outcome.UNKNOWN, null, findings));
  }

  /** A database that the migrations do not create may have any table. */
  private Finding inForeignDatabase(Finding finding, Refusal refusal, String sql) {
    if (!refusal.isMissingObject()) {
      return finding;
    }
    UnaryOperator<String> bare = text -> fold(text).replace("`", "");
    String missing = bare.apply(ErrorFindings.textOf(refusal.span()));
    return catalog.namedDatabases().stream()
        .filter(name -> !catalog.isDefaultAlias(name) && !isKnown(name))
        .filter(
            name -> name.equals(current) || bare.apply(sql).contains(fold(name) + "." + missing))
        .findFirst()
        .map(
            name ->
                finding
                    .unsure()
                    .withNote(
                        "The migrations do not create database "
                            + quote(name)
                            + ", so it may have more than they show."))
        .orElse(finding);
  }

  private void doubtAfter(Location unknown) {
    if (firstUnknown == null) {
      firstUnknown = unknown;
      numberOfFirstUnknown = statements.size();
    }
  }

  /**
   * After something that could not be worked out, the catalog may not be as the server would be.
   */
  private Finding doubted(Finding finding, int number) {
    return number < numberOfFirstUnknown
        ? finding
        : finding
            .unsure()
            .withNote("This may be wrong, as what " + firstUnknown + " does is not known.");
  }

  private void noteOn(int number, String note) {
    ReplayedStatement statement = statements.get(number);
    statements.set(
        number,
        statement.with(
            statement.outcome(),
            statement.findings().stream().map(finding -> finding.withNote(note)).toList()));
  }

  /**
   * Ends the run. It looks for what the catalog leaves to the end of a source, and for the mistakes
   * in definitions that it takes.
   *
   * @return the mistakes that have been dealt with, which lint would find too
   */
  List<Finding> finish() {
    try {
      catalog.finish();
    } catch (Refusal refusal) {
      ofMigrations.add(errors.of(refusal, refusal.span()).unsure());
    }
    List<Finding> mistakes = new ArrayList<>();
    for (int i = 0; i < statements.size(); i++) {
      mistakes.addAll(judgeDefinitions(i));
    }
    consequences.forEach(
        (number, count) ->
            noteOn(
                number,
                count == 1
                    ? "One later statement needs this one, and is not judged."
                    : count + " later statements need this one, and are not judged."));
    return mistakes;
  }

  private List<Finding> judgeDefinitions(int number) {
    ReplayedStatement statement = statements.get(number);
    ExecutedStatement executed = statement.executed();
    List<Finding> mistakes =
        executed == null
            ? List.of()
            : RefusedDefinitions.of(executed.changes(), executed.after(), catalog.server());
    if (mistakes.isEmpty()) {
      return mistakes;
    }
    List<Finding> own = new ArrayList<>();
    OptionalInt cause = OptionalInt.empty();
    for (Finding mistake : mistakes) {
      OptionalInt first =
          failures.causeOf(number, statement.sql(), "", mistake.message().toString());
      cause = first.isPresent() ? first : cause;
      if (first.isEmpty()) {
        boolean hasPlace = mistake.span() != null || mistake.location() != null;
        boolean keepsPlace = hasPlace && !requireNonNull(executed).isIndirect();
        own.add(doubted(keepsPlace ? mistake : mistake.at(statement.at()), number));
      }
    }
    cause.ifPresent(first -> consequences.merge(first, 1, Integer::sum));
    boolean isCertain = own.stream().anyMatch(Finding::isCertain);
    own.addAll(statement.findings());
    statements.set(number, statement.with(isCertain ? Outcome.REFUSED : Outcome.UNKNOWN, own));
    return mistakes;
  }

  List<ReplayedStatement> statements() {
    return statements;
  }

  /** The findings that are about no one statement. */
  List<Finding> ofMigrations() {
    return ofMigrations;
  }

  List<Diagnostic> warnings() {
    return warnings;
  }

  /** How many statements would be refused or cannot be judged. */
  long troubles() {
    return statements.stream().filter(statement -> statement.outcome() != Outcome.RUNS).count();
  }
}
