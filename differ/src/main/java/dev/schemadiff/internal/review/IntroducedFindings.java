package dev.schemadiff.internal.review;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.advice.StatementRules;
import dev.schemadiff.internal.lint.all.Linter;
import dev.schemadiff.internal.read.Side;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What lint finds after the new migrations, and did not find before them. Each finding is in a new
 * migration, as only there can its author mend or ignore it.
 */
final class IntroducedFindings {
  private final List<Finding> own = new ArrayList<>();

  /** Those on an object of an old migration, which a new statement has affected from outside. */
  private final List<Finding> onOldObjects = new ArrayList<>();

  IntroducedFindings(MigrationReplay replay, Side fresh, Linter linter) {
    List<ReplayedStatement> statements = replay.verdicts().statements();
    Set<String> newFiles =
        statements.stream().map(ReplayedStatement::file).collect(Collectors.toSet());
    for (Finding finding :
        linter.introduced(replay.old(), fresh, replay.server(), new AffectedObjects(statements))) {
      if (replay.verdicts().hasJudged(finding)) {
        continue;
      }
      Span span = finding.span();
      Optional<Span> cause =
          span == null || newFiles.contains(span.batch().file())
              ? Optional.empty()
              : cause(finding, statements, fresh.schema());
      cause.ifPresentOrElse(
          statement ->
              onOldObjects.add(
                  finding
                      .at(statement)
                      .withNote("That is at " + requireNonNull(span).location() + ".")),
          () -> own.add(finding));
    }
  }

  /**
   * The last statement that bears on the finding's object, and if possible names what it is about.
   */
  private static Optional<Span> cause(
      Finding finding, List<ReplayedStatement> statements, Schema schema) {
    Subject subject = finding.subject();
    List<ReplayedStatement> affecting =
        subject.objectKind().flatMap(kind -> schema.find(kind, subject.nameIn(schema))).stream()
            .flatMap(
                object ->
                    statements.stream()
                        .filter(statement -> new AffectedObjects(List.of(statement)).test(object)))
            .toList();
    String name = fold(finding.detail().substring(finding.detail().lastIndexOf('.') + 1));
    return Stream.concat(
            affecting.stream(),
            affecting.stream().filter(statement -> fold(statement.sql()).contains(name)))
        .reduce((earlier, later) -> later)
        .map(ReplayedStatement::at);
  }

  /** All but those on a view or program of which another finding already says that it breaks. */
  List<Finding> beside(List<Finding> others) {
    Set<Subject> broken =
        others.stream()
            .filter(other -> other.rule().equals(StatementRules.BROKEN_PROGRAM))
            .map(Finding::subject)
            .collect(Collectors.toSet());
    return Stream.concat(
            own.stream(),
            onOldObjects.stream().filter(finding -> !broken.contains(finding.subject())))
        .toList();
  }
}
