package dev.schemadiff.internal.lint;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.text.Names;
import java.util.Collection;

/** Advice for a name that is no rule's. */
public final class RuleNames {
  private RuleNames() {}

  /** A name may be mistyped, or be a part of the right one, as {@code float} is. */
  public static String advice(String name, Collection<String> known) {
    String wanted = fold(name).replace('_', '-');
    return Names.nearest(wanted, known)
        .or(
            () ->
                known.stream()
                    .filter(rule -> ("-" + rule + "-").contains("-" + wanted + "-"))
                    .findFirst())
        .map(near -> "did you mean " + quote(near) + "?")
        .orElse("the manual's page on rules lists them all");
  }
}
