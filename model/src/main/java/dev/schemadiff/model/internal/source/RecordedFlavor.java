package dev.schemadiff.model.internal.source;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The file by which a folder says which server it was written for. It holds only comments, so it is
 * harmless to whatever runs the folder's scripts.
 */
public final class RecordedFlavor {
  public static final String FILE = "flavor.sql";

  private static final String LABEL = "-- schemadiff flavor:";
  private static final Pattern LINE = Pattern.compile("(?m)^" + LABEL + "[ \\t]*(\\S+)");

  private RecordedFlavor() {}

  public static String text(Flavor flavor) {
    return LABEL
        + " "
        + flavor
        + "\n"
        + "-- This folder is read for that server, unless --flavor or a live source names"
        + " another.\n";
  }

  /** The flavor that the start of a file records, if it does. */
  static Optional<Flavor> in(String file, String head) {
    try {
      return head.contains(LABEL)
          ? LINE.matcher(head).results().findFirst().map(line -> Flavor.parse(line.group(1)))
          : Optional.empty();
    } catch (IllegalArgumentException e) {
      throw new Location(file, 1).error(Code.INVALID_SETTING, String.valueOf(e.getMessage()));
    }
  }
}
