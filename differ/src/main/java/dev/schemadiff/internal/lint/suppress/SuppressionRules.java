package dev.schemadiff.internal.lint.suppress;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Inspector;
import dev.schemadiff.internal.lint.Rule;
import java.util.List;

/** The rules about ignore comments and baselines themselves. */
public final class SuppressionRules implements Inspector {
  public static final Rule INVALID_IGNORE =
      new Rule(
          "invalid-ignore",
          Level.WARNING,
          Rule.Group.SUPPRESSIONS,
          "An ignore comment names no known rule, gives no reason, or has no SQL after it. Such a"
              + " comment silences nothing.",
          Example.of(
              """
              -- schemadiff:ignore float-column
              CREATE TABLE readings (id INT PRIMARY KEY, celsius FLOAT);
              """));

  public static final Rule UNUSED_IGNORE =
      new Rule(
          "unused-ignore",
          Level.NOTE,
          Rule.Group.SUPPRESSIONS,
          "An ignore comment silences nothing. Either the fault has been put right, or the comment"
              + " stands in the wrong place. This is not reported in a migration history, whose"
              + " files must not be edited.",
          Example.of(
                  """
                  CREATE TABLE readings (
                    id INT PRIMARY KEY,
                    celsius DECIMAL(4,1) -- schemadiff:ignore float-column the sensor is not exact
                  );
                  """)
              .with("rule.float-column", "warning"));

  public static final Rule STALE_BASELINE_ENTRY =
      new Rule(
          "stale-baseline-entry",
          Level.NOTE,
          Rule.Group.SUPPRESSIONS,
          "An entry of the baseline matches no finding. While it stays, the same fault can come"
              + " back unseen.",
          Example.of("CREATE TABLE readings (id INT PRIMARY KEY);")
              .andFile(
                  "accepted.txt",
                  """
                  schemadiff-baseline 1
                  float-column table `readings` column `celsius`
                  """)
              .with("rule.float-column", "warning")
              .with("lint-baseline", "accepted.txt"));

  @Override
  public List<Rule> rules() {
    return List.of(INVALID_IGNORE, UNUSED_IGNORE, STALE_BASELINE_ENTRY);
  }
}
