package dev.schemadiff.internal.report;

import dev.schemadiff.Finding;
import dev.schemadiff.Level;
import dev.schemadiff.LintReport;
import dev.schemadiff.Review;
import dev.schemadiff.Source;
import dev.schemadiff.internal.settings.Settings;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.Quoting;
import dev.schemadiff.model.internal.text.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** The result of a lint or a review, with what every format needs to know about the run. */
public final class FindingsReport {
  private final LintReport result;
  private final Optional<String> oldSource;
  private final String source;
  private final Level failLevel;
  private final Spelling spelling;
  private final RepositoryPaths paths;
  private final List<StatementEntry> statements;

  private FindingsReport(
      LintReport result,
      Optional<String> oldSource,
      Source source,
      Settings settings,
      Spelling spelling) {
    this.result = result;
    this.oldSource = oldSource;
    this.source = source.toString();
    this.failLevel = failLevel(settings);
    this.spelling = spelling;
    this.paths = new RepositoryPaths(settings.directory(), this.source);
    this.statements =
        result instanceof Review review
            ? review.statements().stream().map(each -> StatementEntry.of(each, paths)).toList()
            : List.of();
  }

  public static FindingsReport ofLint(
      LintReport result, Source source, Settings settings, Spelling spelling) {
    return new FindingsReport(result, Optional.empty(), source, settings, spelling);
  }

  public static FindingsReport ofReview(
      Review result, Source from, Source to, Settings settings, Spelling spelling) {
    return new FindingsReport(result, Optional.of(from.toString()), to, settings, spelling);
  }

  private static Level failLevel(Settings settings) {
    return settings.choice(Level.class, "--fail-level").orElse(Level.ERROR);
  }

  /** Whether a finding has the level that fails the run, or a higher one. */
  public boolean fails() {
    return result.findings().stream().anyMatch(this::fails);
  }

  boolean fails(Finding finding) {
    return failLevel != Level.OFF && finding.level().compareTo(failLevel) >= 0;
  }

  /** Such as {@code 1 error, 2 warnings (4 accepted); 3 statements: 1 destructive}. */
  public String summary() {
    StringJoiner passedOver = new StringJoiner(", ", " (", ")").setEmptyValue("");
    int ignored = result.ignored().size();
    int accepted = result.accepted().size();
    if (ignored > 0) {
      passedOver.add(ignored + " ignored");
    }
    if (accepted > 0) {
      passedOver.add(accepted + " in the baseline");
    }
    return counts() + passedOver + (isReview() ? "; " + StatementEntry.summary(statements) : "");
  }

  private String counts() {
    StringJoiner counts = new StringJoiner(", ").setEmptyValue("no findings");
    for (Level level : List.of(Level.ERROR, Level.WARNING, Level.NOTE)) {
      long count = result.findings().stream().filter(each -> each.level() == level).count();
      if (count > 0) {
        counts.add(Words.count(count, Names.word(level)));
      }
    }
    return counts.toString();
  }

  /** The text of each statement of a review, in the style of an error. */
  public List<String> statementTexts() {
    return statements.stream().map(statement -> statement.text(source)).toList();
  }

  public LintReport result() {
    return result;
  }

  boolean isReview() {
    return oldSource.isPresent();
  }

  /** {@code lint} or {@code review}. */
  public String command() {
    return isReview() ? "review" : "lint";
  }

  Optional<String> oldSource() {
    return oldSource;
  }

  /** The name of what was linted, or of the new source of a review. */
  String source() {
    return source;
  }

  /** The name of a source, from the top of its repository if it is in one. */
  String shortName(String name) {
    return name.startsWith("git:") ? name : paths.of(name).orElse(name);
  }

  Level failLevel() {
    return failLevel;
  }

  List<StatementEntry> statements() {
    return statements;
  }

  /** The errors, then the warnings, then the notes, each by file and line. */
  List<Finding> worstFirst() {
    return result.findings().stream()
        .sorted(Comparator.comparing(Finding::level).reversed())
        .toList();
  }

  /** The warnings about reading the sources. */
  List<String> warnings() {
    return spelling.texts(result.diagnostics());
  }

  Place place(Diagnostic finding) {
    return finding
        .location()
        .map(paths::place)
        .orElseGet(() -> paths.place(finding.source().orElse(source)));
  }

  String text(Finding finding) {
    return spelling.text(finding);
  }

  String message(Diagnostic finding) {
    return spelling.message(finding);
  }

  List<String> notes(Diagnostic finding) {
    return spelling.notes(finding);
  }

  /** The message, the notes and the fix, for a format that has only one field for them. */
  List<String> lines(Finding finding) {
    List<String> lines = new ArrayList<>(List.of(message(finding)));
    lines.addAll(notes(finding));
    finding.fix().stream()
        .flatMap(fix -> Stream.concat(Stream.of("Fix:"), fix.lines()))
        .forEach(line -> lines.add(Quoting.oneLine(line)));
    return lines;
  }
}
