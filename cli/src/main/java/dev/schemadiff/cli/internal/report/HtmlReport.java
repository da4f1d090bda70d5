package dev.schemadiff.cli.internal.report;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import com.github.difflib.patch.DeltaType;
import dev.schemadiff.internal.drift.Difference;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One self-contained page, with the definitions side by side. */
final class HtmlReport {
  private final StringBuilder html = new StringBuilder();

  private HtmlReport() {}

  static String render(Report report) {
    HtmlReport page = new HtmlReport();
    report.groups().forEach(page::group);
    report
        .histories()
        .forEach(
            group ->
                page.html.append(
                    "<section>"
                        + element("h2", "Migrations of " + group.briefNames())
                        + element("pre", String.join("\n", group.first().migrationLines()))
                        + "</section>\n"));
    report
        .failed()
        .forEach(
            target ->
                page.html.append(
                    "<section>"
                        + element("h2", target.name())
                        + element("pre class=\"error\"", String.valueOf(target.error()))
                        + "</section>\n"));
    if (!report.warnings().isEmpty()) {
      page.html.append("<h2>Notes</h2>" + element("pre", String.join("\n", report.warnings())));
    }
    Map<String, String> slots =
        Map.of(
            "expected",
            Markup.escape(report.expected()),
            "summary",
            Markup.escape(report.summary()),
            "body",
            page.html.toString());
    return Pattern.compile("\\{\\{(\\w+)}}")
        .matcher(template())
        .replaceAll(slot -> Matcher.quoteReplacement(requireNonNull(slots.get(slot.group(1)))));
  }

  private void group(Group group) {
    html.append("<section>").append(element("h2", group.summary()));
    html.append(
        "<details class=\"targets\">"
            + element("summary", group.briefNames())
            + element("pre", String.join("\n", group.names()))
            + "</details>\n");
    for (Difference difference : group.first().differences()) {
      String status = fold(difference.status().name());
      html.append(
          "<article data-status=\""
              + status
              + "\"><h3>"
              + element("span class=\"badge " + status + "\"", status)
              + " "
              + Markup.escape(difference.kind())
              + " "
              + element("code", difference.name())
              + "</h3><ul>");
      Report.findings(difference)
          .forEach(
              finding ->
                  html.append(
                      "<li>"
                          + Markup.escape(finding.getKey())
                          + finding
                              .getValue()
                              .map(location -> " " + element("small", location.toString()))
                              .orElse("")
                          + "</li>"));
      html.append("</ul><table><tr><th>Actual</th><th>Expected</th></tr>\n");
      DiffUtils.diff(difference.actualLines(), difference.expectedLines(), true)
          .getDeltas()
          .forEach(this::rows);
      html.append("</table></article>\n");
    }
    html.append(
        "<details open><summary>SQL to repair</summary>"
            + element("pre", group.first().repair())
            + "</details></section>\n");
  }

  private void rows(AbstractDelta<String> delta) {
    List<String> actual = delta.getSource().getLines();
    List<String> expected = delta.getTarget().getLines();
    boolean same = delta.getType() == DeltaType.EQUAL;
    for (int i = 0; i < Math.max(actual.size(), expected.size()); i++) {
      html.append(
          "<tr>"
              + cell(actual, i, same ? "" : "gone")
              + cell(expected, i, same ? "" : "wanted")
              + "</tr>\n");
    }
  }

  private static String cell(List<String> lines, int at, String style) {
    return at < lines.size() ? element("td class=\"" + style + "\"", lines.get(at)) : "<td></td>";
  }

  private static String element(String opening, String text) {
    return "<" + opening + ">" + Markup.escape(text) + "</" + opening.split(" ", 2)[0] + ">";
  }

  private static String template() {
    try (InputStream in = requireNonNull(HtmlReport.class.getResourceAsStream("report.html"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
