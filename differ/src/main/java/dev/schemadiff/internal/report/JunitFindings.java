package dev.schemadiff.internal.report;

import dev.schemadiff.Finding;
import dev.schemadiff.internal.markup.XmlWriter;
import dev.schemadiff.model.internal.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A test for each finding, which fails if the finding fails the run. */
final class JunitFindings {
  private final XmlWriter xml = new XmlWriter();
  private final FindingsReport report;

  /** How often each test's name has been used. A CI service shows only one of several alike. */
  private final Map<List<String>, Integer> names = new HashMap<>();

  private JunitFindings(FindingsReport report) {
    this.report = report;
  }

  static String render(FindingsReport report) {
    JunitFindings junit = new JunitFindings(report);
    junit.suite();
    return junit.xml.finish();
  }

  private void suite() {
    List<Finding> findings = report.result().findings();
    long failures = findings.stream().filter(report::fails).count();
    xml.parent(
        "testsuite",
        List.of(
            "name",
            "schemadiff " + report.command(),
            "tests",
            String.valueOf(Math.max(1, findings.size())),
            "failures",
            String.valueOf(failures),
            "errors",
            "0"),
        () -> {
          findings.forEach(this::testCase);
          if (findings.isEmpty()) {
            // Some CI services take a report without a test for a broken one.
            String source = report.shortName(report.source());
            xml.leaf("testcase", List.of("classname", source, "name", "no findings"), "");
          }
          lines("system-out", report.statementTexts());
          lines("system-err", report.warnings());
        });
  }

  private void testCase(Finding finding) {
    Place place = report.place(finding);
    String suite = place.path().orElse(place.name());
    String name = finding.code() + ": " + finding.subject();
    int uses = names.merge(List.of(suite, name), 1, Integer::sum);
    List<String> attributes =
        new ArrayList<>(
            List.of("classname", suite, "name", uses == 1 ? name : name + " (" + uses + ")"));
    place.file().ifPresent(file -> attributes.addAll(List.of("file", file)));
    if (place.hasLineInFile()) {
      attributes.addAll(List.of("line", String.valueOf(place.line().getAsInt())));
    }
    xml.parent("testcase", attributes, () -> outcome(finding));
  }

  private void outcome(Finding finding) {
    if (report.fails(finding)) {
      List<String> attributes =
          List.of("message", report.message(finding), "type", Names.word(finding.level()));
      xml.leaf("failure", attributes, report.text(finding));
    } else {
      lines("system-out", List.of(report.text(finding)));
    }
  }

  private void lines(String element, List<String> lines) {
    if (!lines.isEmpty()) {
      xml.leaf(element, List.of(), String.join("\n", lines));
    }
  }
}
