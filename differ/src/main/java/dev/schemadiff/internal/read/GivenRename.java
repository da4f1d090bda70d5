package dev.schemadiff.internal.read;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A rename that the user gives as an option: {@code old=new} for a table, {@code table.old=new} for
 * a column. A database may come first, and any name may be in backticks.
 *
 * @param path the names before the equals sign. Only the schemas can tell whether two of them are a
 *     table and a column or a database and a table.
 */
public record GivenRename(List<String> path, String to) {
  private static final String BARE = "[^`.=,\\s](?:[^`.=,]*[^`.=,\\s])?";
  private static final Pattern NAME =
      Pattern.compile("\\s*(?:`((?:[^`]|``)++)`|(" + BARE + "))\\s*([.=,]|\\z)");

  /**
   * Reads a rename, or several with commas between them.
   *
   * @throws IllegalArgumentException if one has neither form
   */
  public static List<GivenRename> parse(String text) {
    List<GivenRename> renames = new ArrayList<>();
    List<String> names = new ArrayList<>();
    StringBuilder separators = new StringBuilder();
    Matcher name = NAME.matcher(text);
    for (int at = 0; name.region(at, text.length()).lookingAt(); at = name.end()) {
      String word = name.group(1) == null ? name.group(2) : name.group(1).replace("``", "`");
      if (name.group(3).matches("[.=]")) {
        names.add(word);
        separators.append(name.group(3));
        continue;
      }
      if (!separators.toString().matches("\\.{0,2}=")) {
        break;
      }
      renames.add(new GivenRename(List.copyOf(names), word));
      if (name.group(3).isEmpty()) {
        return renames;
      }
      names.clear();
      separators.setLength(0);
    }
    throw new IllegalArgumentException(
        quote(text) + " is not a rename; write old=new for a table, or table.old=new for a column");
  }

  /** The old name of the table or column. */
  public String from() {
    return path.get(path.size() - 1);
  }

  /** The text that {@link #parse} reads. */
  @Override
  public String toString() {
    return path.stream().map(GivenRename::spell).collect(joining(".")) + "=" + spell(to);
  }

  private static String spell(String name) {
    return name.matches(BARE) ? name : quote(name);
  }
}
