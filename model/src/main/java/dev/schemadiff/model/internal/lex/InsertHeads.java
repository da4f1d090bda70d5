package dev.schemadiff.model.internal.lex;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.ObjectName;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the table of an INSERT in its first bytes, and asks an {@link InsertFilter} about it. A
 * dump may have millions of INSERTs that start alike, and these cost one comparison each.
 */
final class InsertHeads {
  private static final int MAX_BYTES = 600;
  private static final int MAX_REMEMBERED = 16;

  /** It is compiled only if a script has an INSERT. */
  private static final class Syntax {
    private static final String GAP = "(?:\\s|/\\*(?:M?!\\d*|.*?\\*/)|\\*/|(?:--\\s|#)[^\\n]*+)*+";
    private static final String NAME =
        "(`(?:[^`]|``)++`|\"(?:[^\"]|\"\")++\"|(?:[\\w$\\x80-\\xff{}])++)";
    static final Pattern HEAD =
        Pattern.compile(
            "(?is)\\w++(?:%1$s(?:LOW_PRIORITY|HIGH_PRIORITY|DELAYED|IGNORE|INTO)\\b)*+%1$s"
                    .formatted(GAP)
                + "(?:%1$s\\s*\\.\\s*)?%1$s\\s*+.".formatted(NAME));
  }

  private final String file;
  private @Nullable InsertFilter filter;

  /** The starts of the latest INSERTs that were left out, each a byte past its table's name. */
  private final List<byte[]> leftOut = new ArrayList<>();

  InsertHeads(String file) {
    this.file = file;
  }

  void ask(InsertFilter other) {
    filter = other;
  }

  /** Another statement has come, after which a name may stand for another table. */
  void forget() {
    leftOut.clear();
  }

  /** Whether to read the INSERT that starts here. If not, its first words may have been passed. */
  boolean keeps(ByteWindow in) throws IOException {
    for (int i = leftOut.size() - 1; i >= 0; i--) {
      if (in.skipStart(leftOut.get(i))) {
        return false;
      }
    }
    StringBuilder start = new StringBuilder();
    while (start.length() < MAX_BYTES && in.peek(start.length()) != ByteWindow.END) {
      start.append((char) in.peek(start.length()));
    }
    return keeps(Syntax.HEAD.matcher(start), in.line());
  }

  /** The same for the INSERT at an offset of a migration. */
  boolean keeps(MigrationText script, int at, int line) {
    return keeps(script.matcher(Syntax.HEAD, at, at + MAX_BYTES), line);
  }

  private boolean keeps(Matcher head, int line) {
    if (filter == null || !head.lookingAt()) {
      return false;
    }
    ObjectName table =
        new ObjectName(head.group(1) == null ? null : name(head.group(1)), name(head.group(2)));
    if (filter.keeps(table, new Location(file, line))) {
      return true;
    }
    if (leftOut.size() == MAX_REMEMBERED) {
      leftOut.remove(0);
    }
    leftOut.add(head.group().getBytes(ISO_8859_1));
    return false;
  }

  private static String name(String bytes) {
    String text = new String(bytes.getBytes(ISO_8859_1), UTF_8);
    String mark = text.substring(0, 1);
    return Quotes.isMark(text.charAt(0))
        ? text.substring(1, text.length() - 1).replace(mark + mark, mark)
        : text;
  }
}
