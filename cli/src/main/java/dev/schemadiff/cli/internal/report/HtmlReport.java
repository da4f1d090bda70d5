package dev.schemadiff.cli.internal.report;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import com.github.difflib.patch.DeltaType;
import com.github.mustachejava.DefaultMustacheFactory;
import dev.schemadiff.Difference;
import dev.schemadiff.internal.markup.Markup;
import dev.schemadiff.model.internal.text.Passwords;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One self-contained page, with the definitions side by side. All markup is in the template {@code
 * report.html}. This class gives it plain text, which it escapes.
 */
final class HtmlReport {
  private static final String TEMPLATE = "report.html";

  /**
   * A name in backticks is the first group. A string and a quoted line of a file are matched too,
   * so that the backticks in them stay.
   */
  private static final Pattern NAME =
      Pattern.compile("`((?:[^`\\n]++|``)++)`|(?<!\\w)'[^'\\n]*+'|(?m)^ +\\d* \\| .*");

  /** Whether the differences are a change that someone intends, rather than drift. */
  private final boolean isChange;

  private HtmlReport(boolean isChange) {
    this.isChange = isChange;
  }

  static String ofDrift(Report report) {
    return new HtmlReport(false)
        .render(report, "Schema drift against " + report.expected(), report.summary());
  }

  static String ofChange(Report report) {
    List<Target> targets = report.targets();
    String from =
        targets.size() == 1 ? targets.get(0).name() : SharedTexts.counted(targets.size(), "target");
    String summary =
        targets.size() > 1
            ? fleetSummary(report)
            : report.allMatch() ? "The schemas are the same." : "";
    return new HtmlReport(true)
        .render(report, "Schema changes from " + from + " to " + report.expected(), summary);
  }

  private static String fleetSummary(Report report) {
    int changed = report.groups().stream().mapToInt(group -> group.targets().size()).sum();
    int failed = report.failed().size();
    return changed
        + " to change; "
        + (report.targets().size() - changed - failed)
        + " up to date"
        + (failed == 0 ? "" : "; " + failed + " could not be compared");
  }

  private String render(Report report, String title, String summary) {
    Map<String, Object> page =
        Map.of(
            "title", title,
            "isChange", isChange,
            "summary", withNames(summary),
            "statuses", Stream.of(Difference.Status.values()).map(this::status).toList(),
            "groups", report.groups().stream().map(this::group).toList(),
            "histories", report.histories().stream().map(HtmlReport::history).toList(),
            "failures", report.failed().stream().map(HtmlReport::failure).toList(),
            "hasNotes", !report.warnings().isEmpty(),
            "notes", withNames(String.join("\n", report.warnings())));
    try (Reader template =
        new InputStreamReader(
            requireNonNull(HtmlReport.class.getResourceAsStream(TEMPLATE)), UTF_8)) {
      return new DefaultMustacheFactory() {
        @Override
        public void encode(String text, Writer out) {
          try {
            out.write(Markup.escape(text));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        }
      }.compile(template, TEMPLATE).execute(new StringWriter(), page).toString();

    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A text in pieces, each of which has some words and then perhaps a name. */
  private static List<Map<String, String>> withNames(String text) {
    List<Map<String, String>> pieces = new ArrayList<>();
    int end = 0;
    for (Matcher name = NAME.matcher(text); name.find(); ) {
      if (name.group(1) != null) {
        pieces.add(
            Map.of(
                "words",
                text.substring(end, name.start()),
                "code",
                name.group(1).replace("``", "`")));
        end = name.end();
      }
    }
    pieces.add(Map.of("words", text.substring(end), "code", ""));
    return pieces;
  }

  private Map<String, String> status(Difference.Status status) {
    String ofChange =
        switch (status) {
          case MISSING -> "added";
          case UNEXPECTED -> "dropped";
          case CHANGED -> "changed";
        };
    return Map.of("style", fold(status.name()), "label", isChange ? ofChange : fold(status.name()));
  }

  private Map<String, Object> group(Group group) {
    List<String> changes =
        group.first().statements().stream()
            .flatMap(statement -> statement.changes().stream())
            .distinct()
            .map(Passwords::mask)
            .toList();
    return Map.of(
        "summary",
            withNames(isChange ? SharedTexts.counted(changes.size(), "change") : group.summary()),
        "changes", changes.stream().map(change -> Map.of("sentence", withNames(change))).toList(),
        "briefNames", group.briefNames(),
        "names", String.join("\n", group.names()),
        "differences", group.first().differences().stream().map(this::difference).toList(),
        "repair", group.first().repair());
  }

  private static Map<String, Object> history(Group group) {
    return Map.of(
        "briefNames",
        group.briefNames(),
        "migrations",
        String.join("\n", group.first().migrationLines()));
  }

  private static Map<String, Object> failure(Target target) {
    return Map.of("name", target.name(), "error", String.valueOf(target.error()));
  }

  private Map<String, Object> difference(Difference difference) {
    return Map.of(
        "status",
        status(difference.status()),
        "place",
        difference.location().map(Object::toString).orElse(""),
        "kind",
        difference.kind(),
        "name",
        difference.name(),
        "findings",
        Report.findings(difference).stream()
            .map(
                finding ->
                    Map.of(
                        "sentence",
                        withNames(finding.getKey()),
                        "location",
                        finding.getValue().map(Object::toString).orElse("")))
            .toList(),
        "rows",
        DiffUtils.diff(lines(difference.actualSql()), lines(difference.expectedSql()), true)
            .getDeltas()
            .stream()
            .flatMap(HtmlReport::rows)
            .toList());
  }

  /** The rows for a run of lines that are all the same on both sides, or all different. */
  private static Stream<Map<String, Object>> rows(AbstractDelta<String> delta) {
    List<String> actual = delta.getSource().getLines();
    List<String> expected = delta.getTarget().getLines();
    boolean same = delta.getType() == DeltaType.EQUAL;
    return IntStream.range(0, Math.max(actual.size(), expected.size()))
        .mapToObj(
            row ->
                Map.of(
                    "cells",
                    List.of(
                        cell(actual, row, same ? "" : "gone"),
                        cell(expected, row, same ? "" : "wanted"))));
  }

  private static Map<String, Object> cell(List<String> lines, int row, String style) {
    return row < lines.size()
        ? Map.of("style", style, "text", lines.get(row))
        : Map.of("style", "", "text", "");
  }

  private static List<String> lines(Optional<String> sql) {
    return sql.orElse("").lines().toList();
  }
}
