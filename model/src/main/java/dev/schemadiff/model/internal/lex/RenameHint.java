package dev.schemadiff.model.internal.lex;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.Span;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A comment that says what the definition beside it used to be called. */
public record RenameHint(Span at, String from) {
  private static final String ANY_HINT = "[ \\t]*@(?:renamed|partition)";

  /** A hint of this kind, or of rolling partitions, that fills the rest of a line. */
  static final Pattern TRAILING =
      Pattern.compile(
          "(?md)[ \\t]*(?:(?:--|#)" + ANY_HINT + ".*|/\\*" + ANY_HINT + ".*?\\*/[ \\t\\r]*$)");

  private static final Pattern MARK = Pattern.compile("(?i)(?<![\\w@])@renamed\\b");

  /** The word before {@code from=}, if it starts a comment or follows an {@code @}. */
  private static final Pattern NEAR_MISS =
      Pattern.compile("(?i)(?:^(?:--|#|/\\*++)|(?<!\\w)@)\\s*+([a-z]{0,10}?)[\\s_:-]*+from\\s*=");

  private static final Pattern SYNTAX =
      Pattern.compile(
          "(?i)@renamed\\s+from\\s*=\\s*(?:`((?:[^`]|``)++)`|\"([^\"]+)\"|'([^']+)'|([\\w$\\x{80}-\\x{ffff}]++)(?!\\.\\S))");

  /**
   * The hint in a comment, if it has one. A misspelled hint is an error, as it would mean a drop.
   */
  static Optional<RenameHint> in(Span comment) {
    String text = comment.batch().text();
    Matcher mark = MARK.matcher(text).region(comment.start(), comment.end());
    if (!mark.find()) {
      return Optional.empty();
    }
    Matcher hint = SYNTAX.matcher(text).region(mark.start(), comment.end());
    // Words before it are allowed, but a hint inside a comment or a quoted name is only being
    // talked about.
    String before = text.substring(comment.start(), mark.start()).replaceFirst("^(--|#|/\\*+)", "");
    if (!before.isBlank() && (!hint.lookingAt() || before.matches("(?s).*(--|#|/\\*|`).*"))) {
      return Optional.empty();
    }
    if (!hint.lookingAt()) {
      throw comment.error(Code.RENAME_HINT, "a rename hint is written `@renamed from=old_name`");
    }
    return Optional.of(new RenameHint(comment, oldName(hint)));
  }

  /** The name stands in backticks, in either kind of quotes, or in none. */
  private static String oldName(Matcher hint) {
    if (hint.group(1) != null) {
      return hint.group(1).replace("``", "`");
    }
    return Stream.of(hint.group(2), hint.group(3), hint.group(4))
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow();
  }

  /** The comment that gives a hint. */
  public static String comment(String from) {
    return "-- @renamed from=" + (from.matches("\\w+") ? from : quote(from));
  }

  /**
   * A warning if a comment looks like a hint but is none, as {@code @rename from=a}, {@code
   * @renamed_from=a} and {@code renamed from=a} do. It is no error, as another tool may own it.
   */
  public static Optional<Diagnostic> nearMiss(Span comment) {
    String text = comment.batch().text().substring(comment.start(), comment.end());
    Matcher near = NEAR_MISS.matcher(text);
    if (MARK.matcher(text).find() || !near.find() || !resemblesMark(near.group(1))) {
      return Optional.empty();
    }
    return Optional.of(
        comment.notice(
            Diagnostic.Severity.WARNING,
            Code.RENAME_HINT,
            Message.of("this comment is not a rename hint, so it renames nothing"),
            " write `@renamed from=old_name`"));
  }

  private static boolean resemblesMark(String word) {
    return word.isEmpty()
        || Names.nearest(word, List.of("renamed", "rename", "renaming")).isPresent();
  }
}
