package dev.schemadiff.cli.internal.report;

import static dev.schemadiff.internal.markup.Markdown.code;
import static dev.schemadiff.internal.markup.Markdown.fence;

import dev.schemadiff.Difference;
import dev.schemadiff.Difference.Status;

/**
 * For a pull request. Users' text stands only in code spans and fences, where it can neither format
 * nor mention anyone.
 */
final class MarkdownReport {
  private MarkdownReport() {}

  static String render(Report report) {
    StringBuilder text =
        new StringBuilder(
            "## Schema drift against "
                + code(report.expected())
                + "\n\n"
                + code(report.summary())
                + "\n");
    for (Group group : report.groups()) {
      text.append("\n### ").append(code(group.briefNames())).append('\n');
      for (Difference difference : group.first().differences()) {
        text.append('\n');
        Report.findings(difference)
            .forEach(
                finding ->
                    text.append("- ")
                        .append(code(finding.getKey()))
                        .append(
                            finding
                                .getValue()
                                .map(location -> " at " + code(location.toString()))
                                .orElse(""))
                        .append('\n'));
        text.append(
            difference.status() == Status.CHANGED ? fence("diff", difference.unifiedDiff()) : "");
      }
      text.append("\nTo repair:\n").append(fence("sql", group.first().repair().lines().toList()));
    }
    report
        .histories()
        .forEach(
            group ->
                text.append("\n### Migrations of ")
                    .append(code(group.briefNames()))
                    .append('\n')
                    .append(fence("text", group.first().migrationLines())));
    report
        .failed()
        .forEach(
            target ->
                text.append("\n### ")
                    .append(code(target.name()))
                    .append('\n')
                    .append(fence("text", String.valueOf(target.error()).lines().toList())));
    if (!report.warnings().isEmpty()) {
      text.append("\n### Notes\n").append(fence("text", report.warnings()));
    }
    return text.toString();
  }
}
