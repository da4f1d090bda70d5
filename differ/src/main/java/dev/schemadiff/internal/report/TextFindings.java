package dev.schemadiff.internal.report;

import static java.util.stream.Collectors.joining;

import java.util.stream.Stream;

/** For a terminal, in the style of our errors. The findings come last, where a long log ends. */
final class TextFindings {
  private TextFindings() {}

  static String render(FindingsReport report) {
    return Stream.concat(
            report.statementTexts().stream(), report.result().findings().stream().map(report::text))
        .map(text -> text + "\n")
        .collect(joining());
  }
}
