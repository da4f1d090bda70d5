package dev.schemadiff.model.internal.flavor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads a resource that lists words, such as the names of collations. A heading like {@code
 * [GB18030]} names the capability that the words below it need; those under {@code [ALL]} need
 * none.
 */
final class WordList {
  private WordList() {}

  static List<String> lines(String resource) {
    try (InputStream in = requireNonNull(WordList.class.getResourceAsStream(resource))) {
      return new String(in.readAllBytes(), UTF_8).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Map<String, Optional<Capability>> load(String resource) {
    Map<String, Optional<Capability>> words = new HashMap<>();
    Optional<Capability> needed = Optional.empty();
    for (String line : lines(resource)) {
      if (line.startsWith("[")) {
        String heading = line.substring(1, line.length() - 1);
        needed =
            heading.equals("ALL") ? Optional.empty() : Optional.of(Capability.valueOf(heading));
      } else if (!line.startsWith("#")) {
        for (String word : line.split(" ", -1)) {
          words.put(word, needed);
        }
      }
    }
    return words;
  }
}
