package dev.schemadiff.flyway.rules;

import dev.schemadiff.Level;
import dev.schemadiff.Rule;
import dev.schemadiff.SchemaDiff;
import java.util.List;

/** A linter with a few rules, so that a test does not depend on what the others find. */
final class OnlyRules {
  private OnlyRules() {}

  static SchemaDiff of(String... names) {
    SchemaDiff linter = SchemaDiff.create();
    for (Rule rule : SchemaDiff.rules()) {
      linter =
          linter.withLevel(
              rule.name(), List.of(names).contains(rule.name()) ? Level.WARNING : Level.OFF);
    }
    return linter;
  }
}
