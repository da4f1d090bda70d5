package dev.schemadiff.cli.internal.report;

import dev.schemadiff.Difference;
import dev.schemadiff.Difference.Status;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.List;

/** For a terminal. */
final class TextReport {
  private static final int BOLD = 1;
  private static final int DIM = 2;
  private static final int RED = 31;
  private static final int GREEN = 32;
  private static final int PLAIN = 0;

  private final boolean colour;
  private final StringBuilder text = new StringBuilder();

  TextReport(boolean colour) {
    this.colour = colour;
  }

  String render(Report report) {
    line(BOLD, "Against " + report.expected() + ": " + report.summary());
    for (Group group : report.groups()) {
      text.append('\n');
      line(BOLD, group.briefNames());
      body(group.first());
    }
    for (Group group : report.histories()) {
      text.append('\n');
      line(BOLD, "Migrations of " + group.briefNames());
      group.first().migrationLines().forEach(line -> line(PLAIN, "  " + line));
    }
    for (Target target : report.failed()) {
      text.append('\n');
      line(BOLD, target.name());
      String.valueOf(target.error()).lines().forEach(line -> line(RED, "  " + line));
    }
    return text.toString();
  }

  /** What has drifted in one target, and how to repair it. */
  String body(Target target) {
    for (Difference difference : target.differences()) {
      text.append('\n');
      Report.findings(difference)
          .forEach(
              finding ->
                  line(
                      PLAIN,
                      "  "
                          + finding.getKey()
                          + finding.getValue().map(location -> "  (" + location + ")").orElse("")));
      for (String line :
          difference.status() == Status.CHANGED ? difference.unifiedDiff() : List.<String>of()) {
        line(line.startsWith("+") ? GREEN : line.startsWith("-") ? RED : DIM, "    " + line);
      }
    }
    text.append('\n');
    line(BOLD, "  To repair:");
    target.repair().lines().forEach(line -> line(PLAIN, line.isEmpty() ? "" : "    " + line));
    return text.toString();
  }

  private void line(int style, String content) {
    String safe = Quoting.oneLine(content);
    text.append(colour && style != PLAIN ? "\033[" + style + "m" + safe + "\033[0m" : safe)
        .append('\n');
  }
}
