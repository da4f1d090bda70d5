package dev.schemadiff.cli.internal.report;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.markup.XmlWriter;
import java.util.List;

/**
 * For CI: a test for each target, which fails if it has drifted and errs if it could not be
 * compared.
 */
final class JunitReport {
  /** The most differences that the one-line message of a failure names. */
  private static final int MAX_IN_MESSAGE = 3;

  private final XmlWriter xml = new XmlWriter();

  private JunitReport() {}

  static String render(Report report) {
    JunitReport junit = new JunitReport();
    junit.suite(report);
    return junit.xml.finish();
  }

  private void suite(Report report) {
    long failures = report.targets().stream().filter(JunitReport::fails).count();
    xml.parent(
        "testsuite",
        List.of(
            "name",
            "schemadiff",
            "tests",
            String.valueOf(report.targets().size()),
            "failures",
            String.valueOf(failures),
            "errors",
            String.valueOf(report.failed().size())),
        () -> report.targets().forEach(target -> testCase(report.expected(), target)));
  }

  private static boolean fails(Target target) {
    return target.error() == null && (!target.matches() || target.hasBrokenHistory());
  }

  private void testCase(String expected, Target target) {
    xml.parent(
        "testcase",
        List.of("classname", expected, "name", target.name()),
        () -> {
          outcome(target);
          lines("system-out", target.migrationLines());
          lines("system-err", target.warnings());
        });
  }

  private void outcome(Target target) {
    String error = target.error();
    if (error != null) {
      xml.leaf("error", List.of("message", error.lines().findFirst().orElse("")), error);
    } else if (!target.matches()) {
      String message =
          target.differences().stream()
              .flatMap(difference -> difference.sentences().stream())
              .limit(MAX_IN_MESSAGE)
              .collect(joining("; "));
      xml.leaf("failure", List.of("message", message), new TextReport(false).body(target));
    } else if (target.hasBrokenHistory()) {
      String message =
          target.hasDamagedMigration()
              ? "a migration has failed, been edited or gone missing"
              : "Flyway refuses a late migration";
      xml.leaf("failure", List.of("message", message), String.join("\n", target.migrationLines()));
    }
  }

  private void lines(String element, List<String> lines) {
    if (!lines.isEmpty()) {
      xml.leaf(element, List.of(), String.join("\n", lines));
    }
  }
}
