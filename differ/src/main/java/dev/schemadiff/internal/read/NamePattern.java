package dev.schemadiff.internal.read;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A pattern that includes or excludes objects: {@code [kind:][database.]name}, with the wildcards
 * {@code *} and {@code ?}.
 *
 * @param kind in lower case, or null for any kind of object
 */
public record NamePattern(String text, @Nullable String kind, Pattern glob) {
  public static final String DATABASE = "database";

  /** A built-in pattern, which no user has typed. */
  public NamePattern(@Nullable String kind, Pattern glob) {
    this(glob.pattern(), kind, glob);
  }

  /**
   * Reads a pattern. Text before a colon must be a kind, as a typo there would silently match
   * nothing.
   */
  public static NamePattern parse(String text) {
    int colon = text.indexOf(':');
    String kind = colon < 0 ? null : singular(text.substring(0, colon));
    List<String> kinds =
        Stream.concat(Stream.of(ObjectKind.values()).map(ObjectKind::noun), Stream.of(DATABASE))
            .toList();
    if (kind != null && !kinds.contains(kind)) {
      throw new IllegalArgumentException(
          "unknown kind in pattern " + quote(text) + "; the kinds are " + String.join(", ", kinds));
    }
    return new NamePattern(text, kind, glob(text.substring(colon + 1)));
  }

  private static String singular(String kind) {
    return fold(kind).replace('-', ' ').replaceFirst("ies$", "y").replaceFirst("s$", "");
  }

  public static Pattern glob(String text) {
    return Pattern.compile(
        text.codePoints()
            .mapToObj(c -> c == '*' ? ".*" : c == '?' ? "." : Pattern.quote(Character.toString(c)))
            .collect(joining()),
        Pattern.DOTALL);
  }

  public boolean matches(String objectKind, ObjectName name) {
    boolean kindMatches = kind == null ? !objectKind.equals(DATABASE) : kind.equals(objectKind);
    if (!kindMatches) {
      return false;
    }
    return glob.matcher(name.name()).matches()
        || (name.database() != null && glob.matcher(name.database() + "." + name.name()).matches());
  }
}
