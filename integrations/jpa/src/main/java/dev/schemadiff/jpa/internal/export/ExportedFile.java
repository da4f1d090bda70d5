package dev.schemadiff.jpa.internal.export;

import dev.schemadiff.jpa.internal.fork.Script;
import dev.schemadiff.model.Flavor;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text of an export: a header, and then the statements with their comments. */
public final class ExportedFile {
  /** By this line, a comparison knows to keep what entities cannot declare. */
  private static final String FIRST_LINE = "-- Exported from JPA entities";

  private ExportedFile() {}

  static String text(Flavor flavor, Optional<String> database, String statements) {
    return FIRST_LINE
        + " by schemadiff. Change the entities, not this file.\n"
        + "-- schemadiff flavor: "
        + flavor
        + "\n"
        + use(database, statements)
        + statements;
  }

  /**
   * {@code @Table(catalog = "shop")} gives {@code create table shop.item}. That is nearly always
   * the database of the other tables too, and a USE makes the two one.
   */
  private static String use(Optional<String> ofDataSource, String statements) {
    List<String> named =
        statements.lines().flatMap(line -> Script.createdIn(line).stream()).distinct().toList();
    if (named.isEmpty() || (named.size() > 1 && ofDataSource.isEmpty())) {
      return "";
    }
    return "\nuse " + Quoting.quote(ofDataSource.orElse(named.get(0))) + ";\n";
  }

  public static boolean isStartOf(String text) {
    return text.startsWith(FIRST_LINE);
  }

  /**
   * The entities that the comment above a line's statement names. A blank line ends a statement.
   */
  public static List<String> entitiesAt(String text, int line) {
    List<String> entities = List.of();
    for (String each : text.lines().limit(Math.max(0, line)).toList()) {
      if (each.startsWith(Script.ENTITY_LABEL)) {
        entities = List.of(each.substring(Script.ENTITY_LABEL.length()).split(", ", -1));
      } else if (each.isEmpty()) {
        entities = List.of();
      }
    }
    return entities;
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
