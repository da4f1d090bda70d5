package dev.schemadiff.jpa.internal.export;

import dev.schemadiff.jpa.internal.fork.Script;
import dev.schemadiff.model.Flavor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text of an export: a header, and then the statements with their comments. */
public final class ExportedFile {
  /** By this line, a comparison knows to keep what entities cannot declare. */
  private static final String FIRST_LINE = "-- Exported from JPA entities";

  private ExportedFile() {}

  static String text(Flavor flavor, String statements) {
    return FIRST_LINE
        + " by schemadiff. Change the entities, not this file.\n"
        + "-- schemadiff flavor: "
        + flavor
        + "\n"
        + statements;
  }

  public static boolean isStartOf(String text) {
    return text.startsWith(FIRST_LINE);
  }

  /** The entities that the comment above each table and sequence names. */
  public static Map<String, List<String>> entitiesByTable(String text) {
    Map<String, List<String>> entities = new HashMap<>();
    Matcher comment = Pattern.compile("(?m)^" + Script.ENTITY_LABEL + "(.+)\\R").matcher(text);
    while (comment.find()) {
      List<String> names = List.of(comment.group(1).split(", ", -1));
      Script.createdName(text.substring(comment.end()))
          .ifPresent(table -> entities.put(table, names));
    }
    return entities;
  }
}
