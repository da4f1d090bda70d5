package dev.schemadiff.model.internal.schema;

import org.jspecify.annotations.Nullable;

/** Comments as the server keeps them: in utf8mb3, with a question mark for what lies outside it. */
public final class Comments {
  private Comments() {}

  public static String stored(String written) {
    if (written.codePointCount(0, written.length()) == written.length()) {
      return written;
    }
    StringBuilder stored = new StringBuilder();
    written.codePoints().forEach(c -> stored.append(Character.isBmpCodePoint(c) ? (char) c : '?'));
    return stored.toString();
  }

  /** An empty comment is none. */
  public static @Nullable String storedOrNone(@Nullable String written) {
    return written == null || written.isEmpty() ? null : stored(written);
  }
}
