package dev.schemadiff.internal.review;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.change.ChangeRules;
import dev.schemadiff.internal.lint.place.Places;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Notice;
import dev.schemadiff.model.internal.text.Passwords;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.SettingName;
import dev.schemadiff.model.internal.text.Span;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Turns the errors of the model of the server into findings. */
final class ErrorFindings {
  /** Errors that say nothing about what the server would do. */
  private static final Set<Code> OF_SCHEMADIFF =
      EnumSet.of(
          Code.CANNOT_BE_KNOWN, Code.NOT_SUPPORTED, Code.LIMIT_EXCEEDED, Code.MISSING_PLACEHOLDER);

  private final Flavor flavor;
  private final boolean isFlavorAssumed;

  ErrorFindings(Flavor flavor, boolean isFlavorAssumed) {
    this.flavor = flavor;
    this.isFlavorAssumed = isFlavorAssumed;
  }

  static Notice first(SchemaException error) {
    return Notice.from(error.diagnostics().get(0));
  }

  static boolean isUnknowable(SchemaException error) {
    return OF_SCHEMADIFF.contains(first(error).kind());
  }

  /** Whether the server would refuse the statement whatever its databases hold. */
  static boolean isOfSyntax(SchemaException error) {
    Code code = first(error).kind();
    return code == Code.SYNTAX || code == Code.UNSUPPORTED_BY_FLAVOR;
  }

  static Subject fileOf(String path) {
    return Subject.file(Places.fileName(path));
  }

  /** The first line of what an error is about. */
  static Location locationOf(Diagnostic error) {
    return error
        .location()
        .map(place -> new Location(place.file(), place.line()))
        .orElseGet(() -> new Location(error.source().orElse(Messages.PROGRAM), 1));
  }

  /** For an error of a whole migration, or of one of the tool's own lines. */
  Finding of(SchemaException error) {
    Notice notice = first(error);
    Location at = locationOf(notice);
    Finding finding =
        isUnknowable(error)
            ? ChangeRules.NOT_REVIEWED.finding(
                fileOf(at.file()), "this is not reviewed: ", notice.cause())
            : ChangeRules.REFUSED_STATEMENT.finding(fileOf(at.file()), notice.cause());
    return withAdvice(error, finding.at(at));
  }

  /** For the error of a statement, which may lie in a procedure or a text that it runs. */
  Finding of(SchemaException error, Span statement) {
    Notice notice = first(error);
    Subject file = fileOf(statement.batch().file());
    Finding finding =
        isUnknowable(error)
            ? ChangeRules.NOT_REVIEWED.finding(file, "this is not reviewed: ", notice.cause())
            : ChangeRules.REFUSED_STATEMENT.finding(
                file,
                (notice.kind() == Code.UNSUPPORTED_BY_FLAVOR ? "the server" : flavor)
                    + " would refuse this: ",
                notice.cause());
    finding =
        withAdvice(error, finding)
            .withErrorNumber(notice.errorNumber())
            .withDetail(Failures.objectOf(textOf(statement)).orElse(""));
    if (notice.kind() == Code.CANNOT_BE_KNOWN) {
      finding =
          finding.withNote(
              "To have it reviewed, write the DDL that the migration comes to in a file, and name"
                  + " that with ",
              SettingName.STAND_IN,
              ".");
    } else if (isFlavorAssumed && !isUnknowable(error) && notice.kind() != Code.MISSING_OBJECT) {
      finding =
          finding.withNote(
              "The server is only taken to be " + flavor + "; ", SettingName.FLAVOR, " sets it.");
    }
    return error instanceof Refusal refusal
        ? placed(finding, refusal, statement)
        : finding.at(statement);
  }

  private static Finding placed(Finding finding, Refusal refusal, Span statement) {
    Span cause = refusal.span();
    Finding advised =
        refusal.suggestion().isEmpty() ? finding : finding.withNote(refusal.suggestion());
    if (cause.batch().equals(statement.batch())) {
      return advised.at(cause);
    }
    String line =
        cause
            .batch()
            .text()
            .lines()
            .skip(cause.location().line() - (long) cause.batch().line())
            .findFirst()
            .orElse("");
    return advised
        .at(statement)
        .withNote(
            "The cause is in what it runs, at "
                + cause.location()
                + ": "
                + Passwords.mask(line.strip()));
  }

  private static Finding withAdvice(SchemaException error, Finding bare) {
    Finding finding = bare;
    List<Diagnostic> all = error.diagnostics();
    for (int i = 0; i < all.size(); i++) {
      Notice notice = Notice.from(all.get(i));
      if (i > 0 && notice.kind() != Code.CALLED_FROM) {
        finding = finding.withNote(locationOf(notice) + ": ", notice.cause());
      }
      for (Message line : notice.advice()) {
        finding = finding.withNote(line);
      }
    }
    return finding;
  }

  /** For a statement that only a laxer sql_mode than the stock one lets pass. */
  Finding inStockMode(Refusal refusal, Span statement) {
    Finding finding =
        ChangeRules.REFUSED_STATEMENT
            .finding(
                fileOf(statement.batch().file()),
                flavor + " would refuse this in its stock sql_mode: ",
                refusal.reason())
            .withErrorNumber(refusal.code())
            .withDetail(Failures.objectOf(textOf(statement)).orElse(""))
            .withNote("A laxer mode lets it pass; ", SettingName.SQL_MODE, " gives the server's.");
    return placed(finding, refusal, statement);
  }

  static String textOf(Span span) {
    return span.batch().text().substring(span.start(), span.end());
  }
}
