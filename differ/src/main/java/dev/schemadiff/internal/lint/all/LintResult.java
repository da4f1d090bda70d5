package dev.schemadiff.internal.lint.all;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Identity;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.flavor.Flavor;
import java.util.List;
import java.util.Set;

/**
 * Findings with their final levels and places, sorted by file and line.
 *
 * @param source the name of the source, for a finding that has no place in it
 * @param baseline the entries of a baseline that is written now
 * @param warnings those about reading the source
 */
public record LintResult(
    String source,
    Flavor flavor,
    List<Item> reported,
    List<Item> ignored,
    List<Item> accepted,
    Set<Identity> baseline,
    List<Diagnostic> warnings) {

  /** A finding, and what it is known by. */
  public record Item(Finding finding, Identity identity) {}

  public LintResult withWarnings(List<Diagnostic> others) {
    return new LintResult(
        source, flavor, reported, ignored, accepted, baseline, List.copyOf(others));
  }
}
