package dev.schemadiff.internal.read;

import dev.schemadiff.Level;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The settings of {@code lint} and {@code review}.
 *
 * @param levels those that the user has set, by the name of the rule
 * @param today the date for rules that depend on one, or null for the present date
 */
public record LintOptions(Map<String, Level> levels, @Nullable LocalDate today) {
  /** Settings in the making. */
  public static final class Builder {
    public final Map<String, Level> levels = new HashMap<>();
    public @Nullable LocalDate today;

    Builder() {}

    Builder(LintOptions from) {
      levels.putAll(from.levels);
      today = from.today;
    }

    LintOptions build() {
      return new LintOptions(Map.copyOf(levels), today);
    }
  }
}
