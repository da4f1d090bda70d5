package dev.schemadiff.flyway.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.schemadiff.model.internal.source.ScriptFile;
import java.io.ByteArrayInputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where Flyway's parser is not the mysql client's. */
final class FlywaySyntax {
  private static final String SKIPPED =
      "'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"|`[^`]*+`|(?:--\\s|#)[^\n]*+";
  private static final Pattern FOR_READING =
      Pattern.compile(
          "(?s)(?<dropped>/\\*M!(?:(?!\\*/).)*+\\*/(?=\\s*;))|(?m:^[ \t]*(?<dashes>--)(?=\\S))|"
              + SKIPPED
              + "|(?<block>/\\*(?!M?!))");
  private static final Pattern FOR_WRITING =
      Pattern.compile("(?s)" + SKIPPED + "|(-(?=-\\S))|/\\*(.*?)\\*/");

  private FlywaySyntax() {}

  /**
   * A script with what Flyway takes as comments blanked out: a line that starts with two dashes and
   * no space, a comment with others nested in it, and a statement that is all one MariaDB version
   * comment.
   */
  static ScriptFile asFlywayReads(ScriptFile file) {
    String text = new String(file.bytesInFull(), ISO_8859_1);
    StringBuilder plain = new StringBuilder(text);
    Matcher found = FOR_READING.matcher(text).useTransparentBounds(true).useAnchoringBounds(false);
    if (!text.contains("--") && !text.contains("/*")) {
      return file;
    }
    boolean starting = true;
    for (int at = 0; found.region(at, text.length()).find(); ) {
      String code = text.substring(at, found.start()).strip();
      starting =
          (code.isEmpty() ? starting : code.endsWith(";"))
              && "'\"`".indexOf(text.charAt(found.start())) < 0;
      at = found.end();
      if (found.group("dropped") != null) {
        blank(plain, starting ? found.start() : at, at);
      } else if (found.group("dashes") != null) {
        at = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
        blank(plain, found.start(), at);
      } else if (found.group("block") != null) {
        int plainEnd = text.indexOf("*/", at) + 2;
        at = Math.max(at, nestedEnd(text, at));
        if (at > plainEnd) {
          blank(plain, found.start(), at);
        }
      }
    }
    byte[] bytes = plain.toString().getBytes(ISO_8859_1);
    return new ScriptFile(file.name(), () -> new ByteArrayInputStream(bytes));
  }

  /**
   * Where a comment ends if comments nest; where the server would end it if they do not balance.
   */
  private static int nestedEnd(String text, int from) {
    int depth = 1;
    for (int i = from; i < text.length() - 1; i++) {
      int change = text.startsWith("/*", i) ? 1 : text.startsWith("*/", i) ? -1 : 0;
      depth += change;
      i += Math.abs(change);
      if (depth == 0) {
        return i + 1;
      }
    }
    return text.indexOf("*/", from) + 2;
  }

  private static void blank(StringBuilder text, int from, int to) {
    for (int i = from; i < to; i++) {
      text.setCharAt(i, text.charAt(i) == '\n' ? '\n' : ' ');
    }
  }

  /**
   * Our script with nothing that Flyway would take for a comment, or for a nested one, where the
   * server would not.
   */
  static String forFlyway(String script) {
    return FOR_WRITING
        .matcher(script)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    found.group(1) != null
                        ? "- "
                        : found.group(2) != null
                            ? "/*" + found.group(2).replace("/*", "/ *") + "*/"
                            : found.group()));
  }
}
