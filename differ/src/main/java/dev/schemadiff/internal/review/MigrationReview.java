package dev.schemadiff.internal.review;

import dev.schemadiff.ReviewedStatement.Outcome;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.advice.Advice;
import dev.schemadiff.internal.lint.all.Linter;
import dev.schemadiff.internal.lint.change.AssessedStatement;
import dev.schemadiff.internal.lint.change.ChangeRules;
import dev.schemadiff.internal.lint.change.ExecutedStatement;
import dev.schemadiff.internal.lint.change.HistoryRules;
import dev.schemadiff.internal.lint.change.RowStatement;
import dev.schemadiff.internal.lint.place.Places;
import dev.schemadiff.internal.read.Reading;
import dev.schemadiff.internal.read.Side;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.catalog.Journal;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Notice;
import dev.schemadiff.model.internal.text.ObjectName;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The review of the new migrations in a history. */
final class MigrationReview implements ChangeUnderReview {
  private static final AssessedStatement NOT_ASSESSED =
      new AssessedStatement(List.of(), null, null, List.of());

  /** Warnings that say that SQL is not run, by the tool or by schemadiff. */
  private static final Set<Code> PASSED_OVER = EnumSet.of(Code.IGNORED_BY_TOOL, Code.NOT_REPLAYED);

  private final Linter linter;
  private final PendingMigrations migrations;
  private final MigrationReplay replay;
  private final Side fresh;
  private final IntroducedFindings introduced;
  private final Set<String> unchangedFiles;

  /** The findings that are about no one statement. */
  private final List<Finding> general = new ArrayList<>();

  private final Set<Diagnostic> warnings = new LinkedHashSet<>();

  MigrationReview(PendingMigrations compared, SchemaSource source, Linter linter) {
    this.linter = linter;
    PendingMigrations tried = compared;
    MigrationReplay done = null;
    while (done == null) {
      try {
        done = MigrationReplay.of(tried, linter.options());
      } catch (SchemaException e) {
        tried = tried.mending(e).orElseThrow(() -> e);
      }
    }
    migrations = tried;
    replay = done;
    unchangedFiles = migrations.unchangedFiles();
    fresh = new Side(source, replay.after(), List.of(), List.of(), replay.journal());
    LocalDate today = linter.options().today();
    general.addAll(
        migrations.findings(
            today == null ? LocalDateTime.now(replay.server().zone()) : today.atStartOfDay()));
    general.addAll(replay.verdicts().general());
    sortWarnings();
    introduced = new IntroducedFindings(replay, fresh, linter);
    // These are not run, but an ignore comment in one says that its edit is meant.
    migrations
        .rewritten()
        .forEach(file -> replay.journal().started(new Journal.Script(file.name(), file::open)));
    if (migrations.runsOutOfOrder() && replay.verdicts().troubles() == 0) {
      tryOnEmptyDatabase(source);
    }
  }

  /** That new SQL is passed over is a finding. That old SQL is, is of no interest here. */
  private void sortWarnings() {
    Set<List<String>> old = new HashSet<>();
    for (Diagnostic warning :
        migrations.isFirst() ? List.<Diagnostic>of() : replay.old().warnings()) {
      Code code = Notice.from(warning).kind();
      old.add(inAnyFolder(warning));
      if (!PASSED_OVER.contains(code) && code != Code.NOT_COMPARED) {
        warnings.add(warning);
      }
    }
    if (migrations.isFirst()) {
      replay.old().warnings().stream()
          .filter(warning -> Notice.from(warning).kind() == Code.ASSUMED_FLAVOR)
          .forEach(warnings::add);
    }
    replay.watcher().warnings().stream()
        .filter(warning -> !old.contains(inAnyFolder(warning)))
        .map(Notice::from)
        .forEach(this::report);
  }

  private static List<String> inAnyFolder(Diagnostic warning) {
    return List.of(
        warning.location().map(at -> Places.fileName(at.file())).orElse(""), warning.message());
  }

  private void report(Notice warning) {
    if (!PASSED_OVER.contains(warning.kind()) || warning.place() == null) {
      warnings.add(warning);
      return;
    }
    Location at = ErrorFindings.locationOf(warning);
    general.add(
        (warning.kind() == Code.IGNORED_BY_TOOL
                ? HistoryRules.IGNORED_MIGRATION
                : ChangeRules.NOT_REVIEWED)
            .finding(ErrorFindings.fileOf(at.file()), warning.cause())
            .at(at));
  }

  /** A migration that runs late on a database in use runs in its place on an empty one. */
  private void tryOnEmptyDatabase(SchemaSource source) {
    try {
      Reading.of(List.of(source), linter.options(), false);
    } catch (SchemaException e) {
      general.add(
          new ErrorFindings(replay.server().flavor(), false)
              .of(Messages.headline(e))
              .withNote(
                  "That is on an empty database, where the migrations run in the order of their"
                      + " versions."));
    }
  }

  @Override
  public ServerSettings server() {
    return replay.server();
  }

  @Override
  public Reviewed assess(Advice advice) {
    // A name in brackets is that of SQL which the tool itself sends.
    List<ReplayedStatement> statements =
        replay.verdicts().statements().stream()
            .filter(
                statement ->
                    !(statement.file().startsWith("(")
                        && statement.file().endsWith(")")
                        && statement.outcome() == Outcome.RUNS))
            .toList();
    List<ExecutedStatement> executed =
        statements.stream().flatMap(statement -> Stream.ofNullable(statement.executed())).toList();
    Iterator<AssessedStatement> assessments = advice.ofMigrations(executed).iterator();
    Acknowledgements acknowledgements = new Acknowledgements(migrations.pending(), executed);
    PartialMigrations partial = new PartialMigrations(migrations.pending());
    List<Finding> findings = new ArrayList<>(general);
    List<Reviewed.Entry> entries = new ArrayList<>();
    for (ReplayedStatement statement : statements) {
      ExecutedStatement ran = statement.executed();
      AssessedStatement assessed = ran == null ? NOT_ASSESSED : assessments.next();
      findings.addAll(statement.findings());
      if (statement.outcome() == Outcome.RUNS && unchangedFiles.contains(statement.file())) {
        continue;
      }
      if (ran != null) {
        assessed.findings().stream()
            .filter(
                finding -> isSelected(finding.subject()) && !acknowledgements.covers(finding, ran))
            .forEach(findings::add);
        partial.next(ran, assessed).ifPresent(findings::add);
      }
      entryFor(statement, assessed).ifPresent(entries::add);
    }
    findings.addAll(introduced.beside(findings));
    return new Reviewed(
        linter.settle(findings, fresh, server()).withWarnings(List.copyOf(warnings)),
        entries,
        null);
  }

  private boolean isSelected(Subject subject) {
    return subject.kind().equals(Subject.FILE)
        || linter.options().selects(pattern -> pattern.matches(subject.kind(), subject.name()));
  }

  /** A statement such as SET, GRANT or USE is left out, unless there is something to say of it. */
  private static Optional<Reviewed.Entry> entryFor(
      ReplayedStatement statement, AssessedStatement assessed) {
    ExecutedStatement ran = statement.executed();
    boolean isRefused =
        assessed.findings().stream()
            .anyMatch(
                finding ->
                    finding.isCertain() && finding.rule().equals(ChangeRules.REFUSED_STATEMENT));
    Outcome outcome = isRefused ? Outcome.REFUSED : statement.outcome();
    if (ran == null) {
      return Optional.of(
          new Reviewed.Entry(
              statement.at().location(), statement.sql(), outcome, null, null, assessed));
    }
    Optional<ObjectName> table = tableOf(ran);
    boolean hasEffect =
        table.isPresent() || ran.rows() != null || !ran.changes().effect().changes().isEmpty();
    boolean isNotable =
        outcome != Outcome.RUNS || !assessed.findings().isEmpty() || assessed.cost() != null;
    return hasEffect || isNotable
        ? Optional.of(
            new Reviewed.Entry(
                statement.at().location(),
                statement.sql(),
                outcome,
                table.orElse(null),
                ran.changes(),
                assessed))
        : Optional.empty();
  }

  private static Optional<ObjectName> tableOf(ExecutedStatement statement) {
    RowStatement rows = statement.rows();
    if (rows != null) {
      return rows.tables().stream().findFirst();
    }
    return Optional.ofNullable(statement.changes().diff())
        .map(TableDiff::name)
        .or(
            () ->
                statement.changes().changes(Change.ObjectDropped.class).stream()
                    .filter(dropped -> dropped.object() instanceof Table)
                    .map(dropped -> dropped.name())
                    .findFirst());
  }
}
