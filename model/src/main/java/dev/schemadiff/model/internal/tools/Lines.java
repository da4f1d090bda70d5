package dev.schemadiff.model.internal.tools;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The lines of a migration, of which a tool runs some. There is a character for each byte, so that
 * what is run is decoded later like any other script. Lines are counted from 0.
 */
record Lines(ScriptFile file, List<String> all) {
  /** Enough for a licence above a tool's first mark. */
  private static final int HEAD_BYTES = 16 << 10;

  /** DDL for the schema, or a statement that may run some. */
  private static final Pattern SCHEMA_CHANGE =
      Pattern.compile(
          "(?im)(?:^|;|/\\*M?!\\d*)\\s*(?:(?:CREATE|ALTER|DROP|RENAME)\\s++(?!USER\\b|ROLE\\b)|(?:CALL|EXECUTE)\\s)");

  static Lines of(ScriptFile file) {
    return new Lines(file, List.of(new String(file.bytesInFull(), ISO_8859_1).split("\r?\n", -1)));
  }

  /** The start of a file. One that cannot be read is reported when it is run, if ever. */
  static String head(ScriptFile file) {
    try (InputStream in = file.open()) {
      return new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
    } catch (IOException e) {
      return "";
    }
  }

  /**
   * Whether a pattern that starts with {@code ^--} is in the start of a file. Every source is asked
   * this several times, and trying the pattern at each character would be a tenth of a small run.
   */
  static boolean hasCommentInHead(ScriptFile file, Pattern comment) {
    String head = head(file);
    Matcher matcher = comment.matcher(head).useAnchoringBounds(false);
    for (int at = head.indexOf("--"); at >= 0; at = head.indexOf("--", at + 2)) {
      if (matcher.region(at, head.length()).lookingAt()) {
        return true;
      }
    }
    return false;
  }

  static boolean mayChangeSchema(String sql) {
    return SCHEMA_CHANGE.matcher(sql).find();
  }

  int count() {
    return all.size();
  }

  String get(int line) {
    return all.get(line);
  }

  /** The lines from one up to, but not including, another. */
  String text(int from, int to) {
    return String.join("\n", all.subList(from, to));
  }

  Location location(int line) {
    return new Location(file.name(), line + 1);
  }

  /** Text that starts at a line of this file, as a script whose errors name the true line. */
  ScriptFile script(int firstLine, String text) {
    byte[] bytes = ("\n".repeat(firstLine) + text).getBytes(ISO_8859_1);
    return new ScriptFile(file.name(), () -> new ByteArrayInputStream(bytes));
  }

  /** The same for each stretch of the text between matches of {@code separator}. */
  List<ScriptFile> scripts(int firstLine, String text, Pattern separator) {
    List<ScriptFile> scripts = new ArrayList<>();
    int line = firstLine;
    int start = 0;
    for (MatchResult found : separator.matcher(text).results().toList()) {
      scripts.add(script(line, text.substring(start, found.start())));
      line += (int) text.substring(start, found.end()).chars().filter(c -> c == '\n').count();
      start = found.end();
    }
    scripts.add(script(line, text.substring(start)));
    return scripts;
  }

  /** Each stretch from a line that starts with {@code up} to the next with either mark. */
  List<ScriptFile> upHalves(Pattern up, Pattern down, String mark) {
    List<Integer> starts =
        IntStream.range(0, count())
            .filter(line -> up.matcher(get(line)).lookingAt())
            .boxed()
            .toList();
    if (starts.isEmpty()) {
      throw location(0)
          .error(Code.INVALID_HISTORY, "this migration has no line " + mark + "; add one");
    }
    requireOnlyCommentsBefore(starts.get(0), mark);
    List<ScriptFile> halves = new ArrayList<>();
    for (int start : starts) {
      int end = start + 1;
      while (end < count() && !starts.contains(end) && !down.matcher(get(end)).lookingAt()) {
        end++;
      }
      halves.add(script(start + 1, text(start + 1, end)));
    }
    return halves;
  }

  /** Refuses SQL above a file's first mark, which the tool would refuse or never run. */
  void requireOnlyCommentsBefore(int end, String mark) {
    for (int line = 0; line < end; line++) {
      if (mayChangeSchema(get(line)) && !get(line).strip().startsWith("--")) {
        throw location(line)
            .error(
                Code.INVALID_HISTORY,
                "this statement is not run, as it is not under a line " + mark);
      }
    }
  }
}
