package dev.schemadiff.internal.lint.all;

import dev.schemadiff.internal.lint.Inspector;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.mistake.all.Mistakes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Every rule. Each group's package has a list of its own, and a line here. */
public final class Rules {
  public static final List<Inspector> INSPECTORS = inspectors();

  private Rules() {}

  private static List<Inspector> inspectors() {
    List<Inspector> all = new ArrayList<>();
    // The schema as it is

    // Definitions that the server refuses
    all.addAll(Mistakes.inspectors());

    // Views and the statements of stored programs

    // Upgrades

    // Histories and plans

    // Single statements

    // House rules, ignore comments and baselines

    return List.copyOf(all);
  }

  /** The rules by group, and within a group by name. */
  public static List<Rule> all() {
    return INSPECTORS.stream()
        .flatMap(inspector -> inspector.rules().stream())
        .sorted(Comparator.comparing(Rule::group).thenComparing(Rule::name))
        .toList();
  }
}
