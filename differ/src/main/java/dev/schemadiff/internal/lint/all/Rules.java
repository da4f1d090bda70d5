package dev.schemadiff.internal.lint.all;

import dev.schemadiff.internal.lint.Inspector;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.RuleNames;
import dev.schemadiff.internal.lint.advice.StatementRules;
import dev.schemadiff.internal.lint.change.ChangeRules;
import dev.schemadiff.internal.lint.change.HistoryRules;
import dev.schemadiff.internal.lint.house.HouseRules;
import dev.schemadiff.internal.lint.mistake.all.Mistakes;
import dev.schemadiff.internal.lint.query.FailingStatements;
import dev.schemadiff.internal.lint.suppress.SuppressionRules;
import dev.schemadiff.internal.lint.table.all.TableInspector;
import dev.schemadiff.internal.lint.upgrade.UpgradeReport;
import dev.schemadiff.internal.read.LintOptions;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Every rule. Each group's package has a list of its own, and a line here. */
public final class Rules {
  public static final List<Inspector> INSPECTORS = inspectors();

  private static final Map<String, Rule> BY_NAME = byName();

  private Rules() {}

  private static List<Inspector> inspectors() {
    List<Inspector> all = new ArrayList<>();
    // The schema as it is
    all.add(new TableInspector());

    // Definitions that the server refuses
    all.addAll(Mistakes.inspectors());

    // Views and the statements of stored programs
    all.add(new FailingStatements());

    // Upgrades
    all.add(new UpgradeReport());

    // Histories and plans
    all.add(new HistoryRules());
    all.add(new ChangeRules());

    // Single statements
    all.add(new StatementRules());

    // House rules, ignore comments and baselines
    all.addAll(HouseRules.ALL);
    all.add(new SuppressionRules());

    return List.copyOf(all);
  }

  /** The rules by group, and within a group by name. */
  public static List<Rule> all() {
    return List.copyOf(BY_NAME.values());
  }

  private static Map<String, Rule> byName() {
    Map<String, Rule> rules = new LinkedHashMap<>();
    INSPECTORS.stream()
        .flatMap(inspector -> inspector.rules().stream())
        .sorted(Comparator.comparing(Rule::group).thenComparing(Rule::name))
        .forEach(rule -> rules.put(rule.name(), rule));
    return Collections.unmodifiableMap(rules);
  }

  static Set<String> names() {
    return BY_NAME.keySet();
  }

  static Optional<Rule> named(String name) {
    return Optional.ofNullable(BY_NAME.get(name));
  }

  /** Throws {@link IllegalArgumentException}, with a suggestion, if there is no such rule. */
  public static Rule require(String name) {
    return named(name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no rule "
                        + Quoting.quote(name)
                        + "; "
                        + RuleNames.advice(name, names())));
  }

  /** Throws {@link IllegalArgumentException} for an unknown rule or option, or a wrong value. */
  public static void setOption(LintOptions.Builder lint, String name, String option, String value) {
    Rule rule = require(name);
    Inspector owner =
        INSPECTORS.stream().filter(each -> each.rules().contains(rule)).findFirst().orElseThrow();
    Map<String, Consumer<String>> options = owner.options(rule);
    Consumer<String> check = options.get(option);
    if (check == null) {
      throw new IllegalArgumentException(
          "rule "
              + Quoting.quote(name)
              + " has no option "
              + Quoting.quote(option)
              + (options.isEmpty() ? "" : "; it has " + Quoting.quoteAll(options.keySet())));
    }
    check.accept(value);
    Map<String, String> values = new HashMap<>(lint.ruleOptions.getOrDefault(name, Map.of()));
    values.put(option, value);
    lint.ruleOptions.put(name, Map.copyOf(values));
  }
}
