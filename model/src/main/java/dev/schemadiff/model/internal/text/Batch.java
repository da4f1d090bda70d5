package dev.schemadiff.model.internal.text;

/** What the client sends at once: the text up to a delimiter, and where in its file it starts. */
public record Batch(String file, int line, int column, String text) {
  /** Whether a line ends with this character: an LF, or a CR that no LF follows. */
  public boolean endsLine(int offset) {
    char c = text.charAt(offset);
    return c == '\n' || (c == '\r' && !text.startsWith("\n", offset + 1));
  }

  /** How many lines end from one offset up to another. */
  public int linesEnding(int from, int to) {
    int count = 0;
    for (int offset = from; offset < to; offset++) {
      if (text.charAt(offset) <= '\r' && endsLine(offset)) {
        count++;
      }
    }
    return count;
  }

  /** Where the line starts that has this offset. */
  public int lineStart(int offset) {
    int start = offset;
    while (start > 0 && !endsLine(start - 1)) {
      start--;
    }
    return start;
  }

  /** The offset of the character that ends that line, or the end of the text. */
  public int lineEnd(int offset) {
    int end = offset;
    while (end < text.length() && !endsLine(end)) {
      end++;
    }
    return end;
  }
}
