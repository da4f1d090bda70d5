package dev.schemadiff.internal.lint.house;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.text.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Reads an option whose value is a list, such as {@code InnoDB, MEMORY}. */
final class OptionLists {
  private OptionLists() {}

  /**
   * What the items stand for.
   *
   * @param noun what an item is, for an error
   * @param known the items to suggest for one that {@code parser} does not know
   * @throws IllegalArgumentException if there is no item, or an unknown one
   */
  static <T> List<T> parse(
      String value, String noun, Function<String, Optional<T>> parser, Collection<String> known) {
    List<T> items = new ArrayList<>();
    for (String item : value.split(",", -1)) {
      String word = item.strip();
      if (!word.isEmpty()) {
        items.add(parser.apply(word).orElseThrow(() -> unknown(noun, word, known)));
      }
    }
    if (items.isEmpty()) {
      throw new IllegalArgumentException("this option needs at least one " + noun);
    }
    return items;
  }

  private static IllegalArgumentException unknown(
      String noun, String word, Collection<String> known) {
    return new IllegalArgumentException(
        "unknown "
            + noun
            + " "
            + quote(word)
            + Names.nearest(word, known)
                .map(near -> "; did you mean " + quote(near) + "?")
                .orElse("; these are known: " + String.join(", ", known)));
  }
}
