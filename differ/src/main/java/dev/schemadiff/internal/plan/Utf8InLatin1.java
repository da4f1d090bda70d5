package dev.schemadiff.internal.plan;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * An application that connects as latin1 and sends UTF-8 gets its text back intact, although the
 * server takes the two bytes of é for two characters. A conversion encodes each of those anew:
 *
 * <pre>ALTER TABLE t MODIFY a TEXT CHARACTER SET utf8mb4  -- é becomes Ã©</pre>
 *
 * The manual's way, through a binary type, fails on any value that is true latin1. The UPDATE that
 * is advised here also suits a column that has both.
 */
public final class Utf8InLatin1 {
  private Utf8InLatin1() {}

  /** Whether a column's values go from latin1 to UTF-8. */
  public static boolean endangers(Column old, Column now) {
    return old.charset().equals(Optional.of(CharacterSet.LATIN1))
        && old.type().members().isEmpty()
        && now.charset().filter(CharacterSet::isUtf8).isPresent()
        && now.generation() == null;
  }

  /** A condition on latin1 text: its bytes are valid UTF-8, and not all ASCII. */
  public static String isIn(String latin1) {
    return "CHAR_LENGTH(%s) < LENGTH(%s) AND HEX(%1$s) = HEX(%2$s)"
        .formatted(reread(latin1, CharacterSet.UTF8MB4), latin1);
  }

  /** The same bytes, taken as text in another character set. */
  private static String reread(String text, CharacterSet charset) {
    return "CONVERT(CAST(" + text + " AS BINARY) USING " + charset.id() + ")";
  }

  /** How to keep such text: an UPDATE for each column. */
  public static List<String> advice(TableDiff diff) {
    List<String> columns =
        diff.changes(Change.ColumnRetyped.class).stream()
            .filter(change -> endangers(change.before(), change.after()))
            .map(change -> change.after().name())
            .toList();
    if (columns.isEmpty()) {
      return List.of();
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "This garbles any UTF-8 that was stored as latin1 in "
            + Quoting.quoteAll(columns)
            + "; schemadiff check counts such values. To keep them, run "
            + (columns.size() > 1 ? "each of these" : "this")
            + " once afterwards:");
    for (String column : columns) {
      lines.add(
          "  " + repair(diff.name(), diff.after(), diff.after().column(column).orElseThrow()));
    }
    return lines;
  }

  /**
   * It changes only a value that the conversion would make of its repaired self. IGNORE keeps
   * strict mode from failing on the others, whose bytes are not UTF-8.
   */
  private static String repair(ObjectName name, Table table, Column column) {
    CharacterSet utf8 = column.charset().orElseThrow();
    String repaired = reread("CONVERT(" + quote(column.name()) + " USING latin1)", utf8);
    String garbled = "CONVERT(" + reread(repaired, CharacterSet.LATIN1) + " USING utf8mb4)";
    String timestamps =
        table.columns().stream()
            .filter(other -> other.onUpdate() != null)
            .map(other -> ", " + quote(other.name()) + " = " + quote(other.name()))
            .collect(joining());
    return "UPDATE IGNORE %s SET %s = %s%s WHERE LENGTH(%2$s) > CHAR_LENGTH(%2$s) AND HEX(%2$s) = HEX(%5$s);"
        .formatted(name, quote(column.name()), repaired, timestamps, garbled);
  }
}
