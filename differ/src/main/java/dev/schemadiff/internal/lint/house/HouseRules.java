package dev.schemadiff.internal.lint.house;

import dev.schemadiff.internal.lint.Inspector;
import java.util.List;

/** The list of the house rules. */
public final class HouseRules {
  public static final List<Inspector> ALL =
      List.of(
          new AllowedEngines(),
          new AllowedCharsets(),
          new NamePatterns(),
          new RequiredComments(),
          new BannedFeatures());

  private HouseRules() {}
}
