package dev.schemadiff.internal.read;

import dev.schemadiff.Level;
import dev.schemadiff.model.internal.flavor.Flavor;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The settings of {@code lint} and {@code review}.
 *
 * @param levels those that the user has set, by the name of the rule
 * @param ruleOptions the values of options, by the name of the rule and then of the option
 * @param baseline the file of accepted findings
 * @param target the server to which the schema is to move, or null for no upgrade report
 */
public record LintOptions(
    Map<String, Level> levels,
    Map<String, Map<String, String>> ruleOptions,
    @Nullable Path baseline,
    @Nullable Flavor target) {
  /** Settings in the making. */
  public static final class Builder {
    public final Map<String, Level> levels = new HashMap<>();
    public final Map<String, Map<String, String>> ruleOptions = new HashMap<>();

    public @Nullable Path baseline;
    public @Nullable Flavor target;

    Builder() {}

    Builder(LintOptions from) {
      levels.putAll(from.levels);
      ruleOptions.putAll(from.ruleOptions);

      baseline = from.baseline;
      target = from.target;
    }

    LintOptions build() {
      return new LintOptions(Map.copyOf(levels), Map.copyOf(ruleOptions), baseline, target);
    }
  }
}
