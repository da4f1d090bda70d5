package dev.schemadiff.internal.review;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.ReviewedStatement.Outcome;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.change.ExecutedStatement;
import dev.schemadiff.internal.lint.mistake.all.Mistakes;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What would come of each new statement on the server. A refusal counts as certain only if nothing
 * before it is in doubt, and is not reported at all if it merely follows from an earlier one.
 */
final class Verdicts {
  private final Catalog catalog;
  private final ErrorFindings errors;
  private final Options options;
  private final List<ReplayedStatement> statements = new ArrayList<>();
  private final List<Finding> general = new ArrayList<>();
  private final List<Finding> mistakes = new ArrayList<>();
  private final Failures failures = new Failures();

  /** How many statements follow from each refused one, by its number. */
  private final Map<Integer, Integer> consequences = new HashMap<>();

  private @Nullable Location firstUnknown;
  private int numberOfFirstUnknown = Integer.MAX_VALUE;

  Verdicts(Catalog catalog, ErrorFindings errors, Options options) {
    this.options = options;
    this.catalog = catalog;
    this.errors = errors;
  }

  /** {@code doubts} are about a statement that the catalog has run all the same. */
  void ran(ExecutedStatement executed, List<Finding> doubts) {
    boolean isRefused = doubts.stream().anyMatch(Finding::isCertain);
    statements.add(
        new ReplayedStatement(
            executed.at(),
            executed.sql(),
            isRefused ? Outcome.REFUSED : Outcome.RUNS,
            executed,
            doubts));
  }

  void addGeneral(Finding finding) {
    general.add(finding);
  }

  /** Says that the rest of a script is not read, after the statement that has just failed. */
  void restUnread(Location from) {
    noteOn(statements.size() - 1, "The rest of this script is not reviewed.");
    doubtAfter(from);
  }

  /** {@code current} is the session's database. */
  void failed(Span at, SchemaException error, String current) {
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
                  : doubted(inForeignDatabase(finding, refusal, all, current), number));
    }
    boolean isCertain = findings.stream().anyMatch(Finding::isCertain);
    statements.add(
        new ReplayedStatement(
            at, sql, isCertain ? Outcome.REFUSED : Outcome.UNKNOWN, null, findings));
  }

  /** A database that the migrations do not create may have any table. */
  private Finding inForeignDatabase(Finding finding, Refusal refusal, String sql, String current) {
    if (!refusal.isMissingObject()) {
      return finding;
    }
    UnaryOperator<String> bare = text -> fold(text).replace("`", "");
    String missing = bare.apply(ErrorFindings.textOf(refusal.span()));
    return catalog.namedDatabases().stream()
        .filter(name -> !catalog.isDefaultAlias(name) && !catalog.knowsAllOf(name))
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

  /** Notes something whose effect on the schema is not known. */
  void doubtAfter(Location unknown) {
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

  /** Ends the run, and looks for the mistakes in definitions that the catalog takes. */
  void finish() {
    for (int i = 0; i < statements.size(); i++) {
      judgeDefinitions(i);
    }
    consequences.forEach(
        (number, count) ->
            noteOn(
                number,
                count == 1
                    ? "One later statement needs this one, and is not judged."
                    : count + " later statements need this one, and are not judged."));
  }

  private void judgeDefinitions(int number) {
    ReplayedStatement statement = statements.get(number);
    ExecutedStatement executed = statement.executed();
    List<Finding> found =
        executed == null
            ? List.of()
            : RefusedDefinitions.of(executed.changes(), executed.after(), catalog.server(), options)
                .stream()
                .filter(
                    mistake ->
                        !Mistakes.mayBeAllowedBySet(mistake, catalog.journal().orElseThrow()))
                .toList();
    if (found.isEmpty()) {
      return;
    }
    mistakes.addAll(found);
    List<Finding> own = new ArrayList<>();
    OptionalInt cause = OptionalInt.empty();
    for (Finding mistake : found) {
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
  }

  List<ReplayedStatement> statements() {
    return statements;
  }

  /** The findings that are about no one statement. */
  List<Finding> general() {
    return general;
  }

  /** Whether a finding of lint is a mistake that has been dealt with here. */
  boolean hasJudged(Finding finding) {
    return mistakes.stream().anyMatch(mistake -> RefusedDefinitions.areSame(mistake, finding));
  }

  /** How many statements would be refused or cannot be judged. */
  long troubles() {
    return statements.stream().filter(statement -> statement.outcome() != Outcome.RUNS).count();
  }
}
