package dev.schemadiff.internal.pull.text;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.schema.Body;
import java.util.Arrays;
import java.util.List;

/**
 * Makes a change in a file's text, token by token, as a three-way merge does line by line. Both
 * versions of the definition are printed the same way, so whatever differs between them is the
 * change, and whatever else the file has is its own spelling:
 *
 * <pre>
 * written  constraint uq unique (a)    -- for the login
 * before   UNIQUE KEY `uq` (`a`)
 * after    UNIQUE KEY `uq` (`a`, `b`)
 * result   constraint uq unique (a, `b`)    -- for the login
 * </pre>
 */
public final class TokenMerge {
  /** The tokens of a snippet from one index up to another. */
  private record Run(Snippet snippet, int from, int to) {
    String gapBefore() {
      return snippet.gapBefore(from);
    }

    String gapAfter() {
      return snippet.gapBefore(to);
    }

    boolean isEmpty() {
      return from == to;
    }

    String text() {
      return isEmpty()
          ? ""
          : snippet.text().substring(snippet.token(from).start(), snippet.token(to - 1).end());
    }
  }

  private TokenMerge() {}

  public static String merge(Snippet written, Snippet before, Snippet after) {
    List<String> beforeWords = words(before);
    List<String> afterWords = words(after);
    int[] inWritten = partners(beforeWords, words(written));
    int[] inAfter = partners(beforeWords, afterWords);
    Splices splices = new Splices(written.text());
    int last = -1;
    for (int anchor = 0; anchor <= before.size(); anchor++) {
      if (inWritten[anchor] < 0 || inAfter[anchor] < 0) {
        continue;
      }
      Run wanted = new Run(after, last < 0 ? 0 : inAfter[last] + 1, inAfter[anchor]);
      if (!beforeWords
          .subList(last + 1, anchor)
          .equals(afterWords.subList(wanted.from(), wanted.to()))) {
        Run old = new Run(written, last < 0 ? 0 : inWritten[last] + 1, inWritten[anchor]);
        splices.replace(
            written.gapStart(old.from()),
            written.gapStart(old.to()) + old.gapAfter().length(),
            replacement(old, wanted));
      }
      last = anchor;
    }
    return splices.apply();
  }

  /** The new tokens with the gaps on both sides. The file's comments in those gaps stay. */
  private static String replacement(Run old, Run wanted) {
    if (wanted.isEmpty()) {
      String gap = own(old.gapBefore(), "", wanted) + own(old.gapAfter(), "", wanted);
      return gap.isEmpty() ? layout(old.gapAfter(), wanted.gapAfter()) : withoutBlankLine(gap);
    }
    if (!old.isEmpty()) {
      return own(old.gapBefore(), layout(old.gapBefore(), wanted.gapBefore()), wanted)
          + wanted.text()
          + own(old.gapAfter(), layout(old.gapAfter(), wanted.gapAfter()), wanted);
    }
    return insertion(old, wanted);
  }

  /** A comment at the end of a line stays there, and a list with an item a line stays so. */
  private static String insertion(Run old, Run wanted) {
    String gap = old.gapBefore();
    boolean trails = !gap.substring(0, Gaps.lineEnd(gap, 0)).isBlank() && !gap.strip().equals("*/");
    String text = wanted.text();
    if (text.startsWith(",")) {
      String item = text.substring(1).stripLeading();
      if (trails && !gap.contains("*/")) {
        return "," + own(gap, " ", wanted) + item + gap.replaceFirst("(?s).*?(\\r?\\n *)$", "$1");
      }
      boolean followsItem = old.snippet().key(old.from() - 2).equals(",");
      String space = text.substring(1, text.length() - item.length());
      text =
          ","
              + (followsItem ? layout(old.snippet().gapBefore(old.from() - 1), space) : space)
              + item;
    }
    if (trails) {
      return own(gap, wanted.gapBefore(), wanted) + text + wanted.gapAfter();
    }
    return (text.endsWith(",") ? layout(gap, wanted.gapBefore()) : wanted.gapBefore())
        + text
        + own(gap, layout(gap, wanted.gapAfter()), wanted);
  }

  /** The file's gap if it has a comment that the new text does not bring along. */
  private static String own(String gap, String otherwise, Run wanted) {
    String brought = wanted.gapBefore() + wanted.text() + wanted.gapAfter();
    return gap.isBlank() || brought.contains(gap.strip()) ? otherwise : gap;
  }

  /** Where the file breaks a line, it goes on doing so. */
  private static String layout(String written, String wanted) {
    boolean keeps = written.isBlank() && wanted.isBlank() && Gaps.hasLineBreak(written);
    return keeps ? written : wanted;
  }

  private static String withoutBlankLine(String gap) {
    return gap.replaceFirst("(\\r?\\n)[ \\t]*\\r?\\n", "$1");
  }

  /** For each word on the left, the index of the same word on the right, or -1. Ends are paired. */
  private static int[] partners(List<String> left, List<String> right) {
    int[] partners = new int[left.size() + 1];
    Arrays.fill(partners, -1);
    int from = 0;
    int shift = 0;
    for (AbstractDelta<String> delta : DiffUtils.diff(left, right).getDeltas()) {
      for (; from < delta.getSource().getPosition(); from++) {
        partners[from] = from + shift;
      }
      from += delta.getSource().size();
      shift += delta.getTarget().size() - delta.getSource().size();
    }
    for (; from <= left.size(); from++) {
      partners[from] = from + shift;
    }
    return partners;
  }

  /** The tokens without their quotes, and in upper case wherever letter case does not count. */
  public static List<String> words(Snippet snippet) {
    return Body.of(new SqlText(snippet.text(), snippet.dialect())).words();
  }
}
