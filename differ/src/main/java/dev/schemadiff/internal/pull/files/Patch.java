package dev.schemadiff.internal.pull.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.internal.pull.files.LineDiff.Hunk;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Changes to files as a unified diff, for {@code git apply} or {@code patch -p1}. It has the files'
 * own bytes, whatever their encoding. Its strings hold a byte in each character.
 */
public final class Patch {
  private static final int CONTEXT = 3;
  private static final Pattern AFTER_LINE = Pattern.compile("(?<=\n)");

  private final StringBuilder text = new StringBuilder();
  private final UnaryOperator<String> mask;

  private Patch(UnaryOperator<String> mask) {
    this.mask = mask;
  }

  /**
   * Returns the patch.
   *
   * @param base the folder from which it names the files
   * @param mask is given each line before that is printed
   */
  public static byte[] of(List<FileChange> changes, Path base, UnaryOperator<String> mask) {
    Patch patch = new Patch(mask);
    for (FileChange change : changes) {
      String name = base.relativize(change.path().toAbsolutePath().normalize()).toString();
      patch.add(change, name.replace(base.getFileSystem().getSeparator(), "/"));
    }
    return patch.text.toString().getBytes(ISO_8859_1);
  }

  private void add(FileChange change, String name) {
    text.append("--- ").append(change.before() == null ? "/dev/null" : header("a/" + name));
    text.append("\n+++ ").append(change.after() == null ? "/dev/null" : header("b/" + name));
    text.append('\n');
    List<String> old = lines(change.before());
    List<String> fresh = lines(change.after());
    List<Hunk> hunks = LineDiff.of(old, fresh);
    int first = 0;
    for (int i = 1; i <= hunks.size(); i++) {
      if (i == hunks.size() || hunks.get(i).oldFrom() - hunks.get(i - 1).oldTo() > 2 * CONTEXT) {
        addWithContext(hunks.subList(first, i), old, fresh);
        first = i;
      }
    }
  }

  /** A name with a control character is quoted as in C, and one with a space ends in a tab. */
  private static String header(String name) {
    String bytes = new String(name.getBytes(UTF_8), ISO_8859_1);
    Matcher special = Pattern.compile("[\\x00-\\x1f\"\\\\]").matcher(bytes);
    if (!special.find()) {
      return bytes + (bytes.contains(" ") ? "\t" : "");
    }
    return '"' + special.replaceAll(c -> "\\\\%03o".formatted((int) c.group().charAt(0))) + '"';
  }

  private static List<String> lines(@Nullable SchemaFile file) {
    return file == null || file.bytes().length == 0
        ? List.of()
        : List.of(AFTER_LINE.split(new String(file.bytes(), ISO_8859_1), 0));
  }

  private void addWithContext(List<Hunk> hunks, List<String> old, List<String> fresh) {
    Hunk first = hunks.get(0);
    Hunk last = hunks.get(hunks.size() - 1);
    int before = Math.min(CONTEXT, first.oldFrom());
    int after = Math.min(CONTEXT, old.size() - last.oldTo());
    text.append("@@ -").append(range(first.oldFrom() - before, last.oldTo() + after));
    text.append(" +").append(range(first.newFrom() - before, last.newTo() + after)).append(" @@\n");
    int at = first.oldFrom() - before;
    for (Hunk hunk : hunks) {
      addLines(' ', old.subList(at, hunk.oldFrom()));
      addLines('-', old.subList(hunk.oldFrom(), hunk.oldTo()));
      addLines('+', fresh.subList(hunk.newFrom(), hunk.newTo()));
      at = hunk.oldTo();
    }
    addLines(' ', old.subList(at, at + after));
  }

  private static String range(int from, int to) {
    return (from == to ? from : from + 1) + "," + (to - from);
  }

  private void addLines(char sign, List<String> lines) {
    for (String line : lines) {
      text.append(sign).append(mask.apply(line));
      text.append(line.endsWith("\n") ? "" : "\n\\ No newline at end of file\n");
    }
  }
}
