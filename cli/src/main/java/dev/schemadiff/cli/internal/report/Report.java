package dev.schemadiff.cli.internal.report;

import dev.schemadiff.Difference;
import dev.schemadiff.model.SourceLocation;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How some targets stand to one expected schema. */
public record Report(String expected, List<Target> targets) {
  /** The formats. */
  public enum Format {
    TEXT,
    JSON,
    MARKDOWN,
    JUNIT,
    HTML
  }

  public String render(Format format, boolean colour) {
    return switch (format) {
      case TEXT -> new TextReport(colour).render(this);
      case JSON -> JsonReport.render(this);
      case MARKDOWN -> MarkdownReport.render(this);
      case JUNIT -> JunitReport.render(this);
      case HTML -> HtmlReport.ofDrift(this);
    };
  }

  /** For {@code diff}, where what is expected is a change that someone intends. */
  public String renderAsChange(Format format, boolean colour) {
    return format == Format.HTML ? HtmlReport.ofChange(this) : render(format, colour);
  }

  public List<Target> failed() {
    return targets.stream().filter(target -> target.error() != null).toList();
  }

  public boolean allMatch() {
    return targets.stream().allMatch(target -> target.matches() && !target.hasBrokenHistory());
  }

  /** The targets with migrations to report, those with the same ones together. */
  List<Group> histories() {
    return targets.stream()
        .filter(target -> !target.migrations().isEmpty())
        .collect(Collectors.groupingBy(Target::migrations, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(Group::new)
        .toList();
  }

  /** The targets that have drifted, the commonest drift first. */
  List<Group> groups() {
    Map<List<Object>, List<Target>> alike =
        targets.stream()
            .filter(target -> target.error() == null && !target.matches())
            .collect(
                Collectors.groupingBy(
                    target ->
                        List.of(
                            target.repair(),
                            target.differences().stream().map(Difference::sentences).toList()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return alike.values().stream()
        .sorted(Comparator.comparingInt(members -> -members.size()))
        .map(Group::new)
        .toList();
  }

  /** Each warning once, with a count where several targets have it. */
  public List<String> warnings() {
    SharedMessages warnings = new SharedMessages();
    targets.forEach(
        target -> target.warnings().forEach(warning -> warnings.add(target.name(), warning)));
    return warnings.lines();
  }

  /** Such as {@code 497 match; 3 lack index `by_email`}. */
  String summary() {
    long matching = targets.stream().filter(Target::matches).count();
    StringJoiner parts = new StringJoiner("; ");
    if (matching > 0) {
      parts.add(matching + (matching == 1 ? " matches" : " match"));
    }
    groups().forEach(group -> parts.add(group.summary()));
    long broken = targets.stream().filter(Target::hasDamagedMigration).count();
    if (broken > 0) {
      parts.add(broken + " with failed, edited or missing migrations");
    }
    long late = targets.stream().filter(Target::hasLateMigration).count();
    if (late > 0) {
      parts.add(late + " with a late migration that Flyway refuses");
    }
    if (!failed().isEmpty()) {
      parts.add(failed().size() + " could not be compared");
    }
    return parts.toString();
  }

  /** Each sentence of a difference, with the place of what is expected. */
  static List<Map.Entry<String, Optional<SourceLocation>>> findings(Difference difference) {
    List<String> sentences = difference.sentences();
    return IntStream.range(0, sentences.size())
        .mapToObj(
            i ->
                Map.entry(
                    sentences.get(i),
                    difference.details().isEmpty()
                        ? difference.location()
                        : difference.details().get(i).location()))
        .toList();
  }
}
