package dev.schemadiff.model.internal.flavor;

import java.util.List;

/** The functions that a server has without a plugin. Letter case does not count in a name. */
public final class BuiltInFunctions {
  private static final NamesByRelease NAMES = new NamesByRelease("functions.txt");

  private BuiltInFunctions() {}

  /** Whether the flavor may have it. A release that was not looked at gets the benefit of doubt. */
  public static boolean has(Flavor flavor, String name) {
    return NAMES.has(flavor, name);
  }

  /** Whether the list is complete for this flavor, which it is not for a future series. */
  public static boolean areAllKnown(Flavor flavor) {
    return NamesByRelease.COVERED.contains(flavor);
  }

  /** Whether any server has it. */
  public static boolean existsAnywhere(String name) {
    return NAMES.releases(name).isPresent();
  }

  /** The names, in lower case. */
  public static List<String> of(Flavor flavor) {
    return NAMES.of(flavor);
  }
}
