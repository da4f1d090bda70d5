package dev.schemadiff.internal.view;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.Finding;
import dev.schemadiff.Level;
import dev.schemadiff.LintReport;
import dev.schemadiff.internal.lint.all.LintResult;
import dev.schemadiff.internal.lint.suppress.Baseline;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.Flavor;
import java.util.List;

/** The public face of what a lint or a review has found. */
public class LintReportView implements LintReport {
  private final LintResult result;
  private final List<Finding> findings;

  public LintReportView(LintResult result) {
    this.result = result;
    this.findings = views(result.reported());
  }

  private List<Finding> views(List<LintResult.Item> items) {
    return items.stream().<Finding>map(item -> new FindingView(item, result.source())).toList();
  }

  @Override
  public List<Finding> findings() {
    return findings;
  }

  @Override
  public boolean has(Level level) {
    return findings.stream().anyMatch(finding -> finding.level().compareTo(level) >= 0);
  }

  @Override
  public List<Finding> ignored() {
    return views(result.ignored());
  }

  @Override
  public List<Finding> accepted() {
    return views(result.accepted());
  }

  @Override
  public String toBaseline() {
    return Baseline.text(result.baseline());
  }

  @Override
  public List<Diagnostic> diagnostics() {
    return result.warnings();
  }

  @Override
  public Flavor flavor() {
    return result.flavor().published();
  }

  /** The text of each finding. */
  @Override
  public String toString() {
    return findings.stream().map(finding -> finding.text() + "\n").collect(joining());
  }
}
