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
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One self-contained page, with the definitions side by side. All markup is in the template {@code
 * report.html}. This class gives it plain text, which it escapes.
 */
final class HtmlReport {
  private static final String TEMPLATE = "report.html";

  private HtmlReport() {}

  static String render(Report report) {
    Map<String, Object> page =
        Map.of(
            "expected", report.expected(),
            "summary", report.summary(),
            "groups", report.groups().stream().map(HtmlReport::group).toList(),
            "histories", report.histories().stream().map(HtmlReport::history).toList(),
            "failures", report.failed().stream().map(HtmlReport::failure).toList(),
            "notes", String.join("\n", report.warnings()));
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

  private static Map<String, Object> group(Group group) {
    return Map.of(
        "summary", group.summary(),
        "briefNames", group.briefNames(),
        "names", String.join("\n", group.names()),
        "differences", group.first().differences().stream().map(HtmlReport::difference).toList(),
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

  private static Map<String, Object> difference(Difference difference) {
    return Map.of(
        "status", fold(difference.status().name()),
        "kind", difference.kind(),
        "name", difference.name(),
        "findings",
            Report.findings(difference).stream()
                .map(
                    finding ->
                        Map.of(
                            "sentence",
                            finding.getKey(),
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
