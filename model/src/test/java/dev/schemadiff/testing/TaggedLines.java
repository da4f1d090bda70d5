package dev.schemadiff.testing;

import static java.util.stream.Collectors.joining;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import com.github.difflib.patch.DeltaType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The texts of several servers as one. A line that they all have stands once, and any other ends
 * with the series of the servers that have it:
 *
 * <pre>
 * CREATE TABLE `t` (
 *   `a` int(11) DEFAULT NULL  #[5.7 10.11 11.8]
 *   `a` int DEFAULT NULL  #[8.0 8.4 9.5]
 * </pre>
 */
public final class TaggedLines {
  private static final Pattern TAGGED = Pattern.compile("(?s)(.*)  #\\[([\\d. ]+)]");

  private record Line(String text, List<String> tags) {}

  private TaggedLines() {}

  /** Merges texts, given by flavor. Each is empty or ends with a line break. */
  public static String merge(Map<String, String> texts) {
    List<Line> merged = new ArrayList<>();
    for (Map.Entry<String, String> text : texts.entrySet()) {
      merged = add(merged, lines(text.getValue()), tag(text.getKey()));
    }
    return merged.stream()
        .map(line -> line.text + (line.tags.size() == texts.size() ? "" : suffix(line.tags)) + "\n")
        .collect(joining());
  }

  /** One flavor's text, out of what {@link #merge} returned. */
  public static String select(String merged, String flavor) {
    StringBuilder text = new StringBuilder();
    for (String line : lines(merged)) {
      Matcher tagged = TAGGED.matcher(line);
      if (!tagged.matches()) {
        text.append(line).append('\n');
      } else if (List.of(tagged.group(2).split(" ", -1)).contains(tag(flavor))) {
        text.append(tagged.group(1)).append('\n');
      }
    }
    return text.toString();
  }

  /** What marks a line as these flavors' own. */
  static String suffixFor(List<String> flavors) {
    return suffix(flavors.stream().map(TaggedLines::tag).toList());
  }

  /** {@code 8.4} for {@code mysql-8.4.2}. */
  static String tag(String flavor) {
    return flavor.replaceFirst("\\w+-(\\d+\\.\\d+).*", "$1");
  }

  private static String suffix(List<String> tags) {
    return "  #[" + String.join(" ", tags) + "]";
  }

  private static List<String> lines(String text) {
    List<String> lines = List.of(text.split("\n", -1));
    return lines.subList(0, lines.size() - 1);
  }

  private static List<Line> add(List<Line> merged, List<String> lines, String tag) {
    List<Line> result = new ArrayList<>();
    List<String> known = merged.stream().map(Line::text).toList();
    for (AbstractDelta<String> delta : DiffUtils.diff(known, lines, true).getDeltas()) {
      int start = delta.getSource().getPosition();
      List<Line> old = merged.subList(start, start + delta.getSource().size());
      if (delta.getType() == DeltaType.EQUAL) {
        for (Line line : old) {
          result.add(
              new Line(line.text, Stream.concat(line.tags.stream(), Stream.of(tag)).toList()));
        }
      } else {
        result.addAll(old);
        delta.getTarget().getLines().forEach(text -> result.add(new Line(text, List.of(tag))));
      }
    }
    return result;
  }
}
