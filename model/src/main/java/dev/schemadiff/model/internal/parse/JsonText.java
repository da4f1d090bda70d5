package dev.schemadiff.model.internal.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * JSON as MySQL shows it: keys by length and then by name, and a space after each comma and colon.
 */
final class JsonText {
  private static final Pattern TOKEN =
      Pattern.compile("\\s*(\"(?:[^\"\\\\]++|\\\\.)*+\"|[-+.\\w]+|\\S)\\s*");
  private static final Pattern SCALAR =
      Pattern.compile("(?s)\".*\"|-?\\d[-+.\\deE]*|true|false|null");
  private static final int MAX_DEPTH = 100;

  private final Deque<String> tokens = new ArrayDeque<>();
  private final Span at;

  private JsonText(Located<String> text) {
    at = text.at();
    TOKEN.matcher(text.value()).results().forEach(token -> tokens.add(token.group(1)));
  }

  static String normalize(Located<String> text) {
    JsonText json = new JsonText(text);
    String value = json.tokens.isEmpty() ? "" : json.value(0);
    json.require(json.tokens.isEmpty());
    return value;
  }

  private String value(int depth) {
    require(depth < MAX_DEPTH && !tokens.isEmpty());
    if (accept("[")) {
      StringJoiner items = new StringJoiner(", ", "[", "]");
      items("]", () -> items.add(value(depth + 1)));
      return items.toString();
    }
    if (accept("{")) {
      Map<String, String> members =
          new TreeMap<>(
              Comparator.comparingInt((String key) -> key.getBytes(UTF_8).length)
                  .thenComparing(Comparator.naturalOrder()));
      items(
          "}",
          () -> {
            String key = value(depth + 1);
            require(key.startsWith("\"") && accept(":"));
            members.put(key, key + ": " + value(depth + 1));
          });
      return "{" + String.join(", ", members.values()) + "}";
    }
    require(SCALAR.matcher(tokens.getFirst()).matches());
    return tokens.removeFirst();
  }

  private void items(String close, Runnable item) {
    if (accept(close)) {
      return;
    }
    do {
      item.run();
    } while (accept(","));
    require(accept(close));
  }

  private boolean accept(String token) {
    return token.equals(tokens.peekFirst()) && tokens.remove(token);
  }

  private void require(boolean valid) {
    if (!valid) {
      throw at.error("an engine attribute must be valid JSON");
    }
  }
}
