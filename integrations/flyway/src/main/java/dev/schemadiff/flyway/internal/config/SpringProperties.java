package dev.schemadiff.flyway.internal.config;

import dev.schemadiff.flyway.internal.config.SpringDocument.Property;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Spring's view of several documents, of which a later one wins. A list is replaced as a whole. */
record SpringProperties(List<SpringDocument> documents) {
  /** {@code ${NAME}}, or an {@code @name@} that Maven fills in. */
  private static final Pattern REFERENCE = Pattern.compile("\\$\\{[^{}]+}|(?<=^|[/:,])@[\\w.-]+@");

  Optional<Property> get(String name) {
    return documents.stream()
        .flatMap(document -> document.get(name).stream())
        .reduce((earlier, later) -> later);
  }

  /** The items, each with its references filled in as far as they have values. */
  List<String> items(Property property) {
    return property.items().values().stream().map(item -> fillIn(item, new HashSet<>())).toList();
  }

  /** The items of a list, which may be written with commas. */
  List<String> list(Property property) {
    return items(property).stream()
        .flatMap(item -> Stream.of(item.split(",", -1)))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  List<String> list(String name) {
    return get(name).map(this::list).orElse(List.of());
  }

  /** The first reference in a value that could not be filled in. */
  static Optional<String> unfilled(String value) {
    Matcher reference = REFERENCE.matcher(value);
    return reference.find() ? Optional.of(reference.group()) : Optional.empty();
  }

  /**
   * Replaces {@code ${NAME}} and {@code ${NAME:default}}.
   *
   * @param open the names that are being filled in, as a property may refer to itself
   */
  private String fillIn(String text, Set<String> open) {
    StringBuilder result = new StringBuilder();
    int done = 0;
    for (int start = text.indexOf("${"); start >= 0; start = text.indexOf("${", done)) {
      int end = outsideBraces(text, start + 2, '}');
      if (end < 0) {
        break;
      }
      result.append(text, done, start).append(valueOf(text.substring(start + 2, end), open));
      done = end + 1;
    }
    return result.append(text, done, text.length()).toString();
  }

  private String valueOf(String reference, Set<String> open) {
    int colon = outsideBraces(reference, 0, ':');
    String name = fillIn(colon < 0 ? reference : reference.substring(0, colon), open).strip();
    Optional<Property> property = get(name);
    if (property.isPresent() && open.add(name)) {
      String value = fillIn(String.join(",", property.get().items().values()), open);
      open.remove(name);
      return value;
    }
    return colon < 0 ? "${" + name + "}" : fillIn(reference.substring(colon + 1), open);
  }

  private static int outsideBraces(String text, int from, char wanted) {
    int depth = 0;
    for (int i = from; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == wanted && depth == 0) {
        return i;
      }
      depth += c == '{' ? 1 : c == '}' ? -1 : 0;
    }
    return -1;
  }
}
