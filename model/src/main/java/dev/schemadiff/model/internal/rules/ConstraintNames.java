package dev.schemadiff.model.internal.rules;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.schema.GeneratedNames;
import dev.schemadiff.model.internal.text.Span;
import java.util.stream.Stream;

/** What foreign keys and checks share in getting a generated name, such as t_ibfk_1 or t_chk_1. */
public final class ConstraintNames {
  private static final int MAX_LENGTH = 64;

  private ConstraintNames() {}

  /** The highest number among those of the names that are generated with this prefix, or 0. */
  public static int highestNumber(Stream<String> names, String prefix) {
    return names.mapToInt(name -> GeneratedNames.number(name, prefix)).max().orElse(0);
  }

  /**
   * Returns a generated name if the server can use it. {@code kind} is "foreign key" or "check".
   */
  public static String accept(String name, String kind, Span at, Environment environment) {
    if (name.length() > MAX_LENGTH) {
      throw at.error(
          "this " + kind + " needs a name, as the one that the server would give it is too long");
    }
    environment.explain(at, () -> "the " + kind + " is named " + quote(name));
    return name;
  }
}
