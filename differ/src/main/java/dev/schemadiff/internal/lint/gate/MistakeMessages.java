package dev.schemadiff.internal.lint.gate;

import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.Level;
import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.place.Places;
import dev.schemadiff.internal.lint.suppress.IgnoreComments;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.read.Side;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Notice;
import dev.schemadiff.model.internal.text.SettingName;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * The errors and warnings for the mistakes in a plan. A plain diff keeps no text of its sources, so
 * they are read once more to quote each mistake and to find the comments that ignore one.
 */
final class MistakeMessages {
  private static final int MOST_ERRORS = 20;

  private final Comparison comparison;
  private final List<Diagnostic> errors = new ArrayList<>();
  private final List<Diagnostic> warnings = new ArrayList<>();

  MistakeMessages(Comparison comparison, List<Finding> mistakes) {
    this.comparison = comparison;
    Side side = newSideWithJournal();
    Places places = new Places(side);
    IgnoreComments comments =
        new IgnoreComments(
            side.journal(),
            places,
            comparison.server().variables().mode(),
            mistakes.stream().map(mistake -> mistake.rule().name()).distinct().toList());
    for (Finding mistake : mistakes) {
      boolean isError = mistake.level() == Level.ERROR;
      boolean isIgnored = comments.silence(mistake);
      if (isError && !isIgnored) {
        errors.add(notice(places.place(mistake), Diagnostic.Severity.ERROR));
      } else if (isError || !isIgnored) {
        warnings.add(notice(places.place(mistake), Diagnostic.Severity.WARNING));
      }
    }
  }

  /** A diff is planned when its plan is first asked for, and by then a file may be gone. */
  private Side newSideWithJournal() {
    try {
      return comparison.reading().sidesWithJournals(comparison.options()).get(1);
    } catch (SchemaException unreadable) {
      return comparison.reading().sides().get(1);
    }
  }

  List<Diagnostic> warnings() {
    return warnings;
  }

  /** The errors, and after them what the user should know about the flavor. */
  List<Diagnostic> errors(Options given) {
    List<Diagnostic> all = new ArrayList<>(errors.subList(0, Math.min(errors.size(), MOST_ERRORS)));
    if (errors.size() > MOST_ERRORS) {
      all.add(
          Messages.note(
              Code.REFUSED_BY_SERVER,
              Messages.PROGRAM,
              "there are " + errors.size() + " such errors; lint lists them all"));
    }
    List<Side> sides = comparison.reading().sides();
    if (!all.isEmpty() && given.flavor() == null && sides.get(0).source().server().isEmpty()) {
      boolean isGuessed = sides.stream().allMatch(side -> side.source().flavor().isEmpty());
      all.add(
          Messages.note(
              Code.ASSUMED_FLAVOR,
              Messages.PROGRAM,
              isGuessed
                  ? "no source names a server, so it is taken to be " + comparison.flavor()
                  : "the server is taken to be "
                      + comparison.flavor()
                      + " ("
                      + comparison.reading().flavorOrigin()
                      + ")",
              "; another may accept this, and ",
              SettingName.FLAVOR,
              " sets it"));
    }
    return all;
  }

  private Notice notice(Finding mistake, Diagnostic.Severity severity) {
    boolean isCertain = mistake.level() == Level.ERROR;
    Code code = isCertain ? Code.REFUSED_BY_SERVER : Code.LIKELY_MISTAKE;
    Message cause = mistake.message().masked();
    Span span = mistake.span();
    Notice notice =
        span != null
            ? span.notice(severity, code, cause, "")
            : Notice.of(
                severity,
                code,
                requireNonNullElse(
                    mistake.location(), comparison.reading().sides().get(1).source().name()),
                cause);
    List<Message> advice = new ArrayList<>(mistake.notes().stream().map(Message::masked).toList());
    String rule = " [" + mistake.rule().name() + "]";
    String number = mistake.errorNumber() == 0 ? "" : " with error " + mistake.errorNumber();
    advice.add(
        Message.of(
            comparison.flavor(), isCertain ? " would refuse it" : " may refuse it", number, rule));
    return notice.withAdvice(advice).withErrorNumber(mistake.errorNumber());
  }
}
