package dev.schemadiff.model.internal.lex;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** A stream of bytes with look-ahead, which counts lines. CRLF and CR each count as one. */
final class ByteWindow {
  static final int END = -1;

  private final InputStream in;
  private final byte[] buffer = new byte[1 << 13];
  private int position;
  private int limit;
  private int line = 1;
  private int column = 1;
  private boolean stopsInRows;

  ByteWindow(InputStream in) {
    this.in = in;
  }

  int line() {
    return line;
  }

  int column() {
    return column;
  }

  int peek(int ahead) throws IOException {
    return position + ahead < limit || fill(ahead + 1) ? buffer[position + ahead] & 0xff : END;
  }

  int read() throws IOException {
    int c = peek(0);
    if (c == END) {
      return END;
    }
    position++;
    column++;
    if (c == '\n' || (c == '\r' && peek(0) != '\n')) {
      line++;
      column = 1;
    }
    return c;
  }

  /** Passes quickly over bytes that cannot end a statement, a string or a line. */
  void skipUntil(boolean[] stops) throws IOException {
    do {
      int at = position;
      while (at < limit && !stops[buffer[at] & 0xff]) {
        at++;
      }
      column += at - position;
      position = at;
    } while (position == limit && fill(1));
  }

  /**
   * As {@link #skipUntil}, as far as the buffer and {@code into} reach. Returns how many bytes it
   * has copied.
   */
  int copyUntil(boolean[] stops, byte[] into, int offset) {
    int end = Math.min(limit, position + into.length - offset);
    int at = position;
    while (at < end && !stops[buffer[at] & 0xff]) {
      at++;
    }
    int count = at - position;
    System.arraycopy(buffer, position, into, offset, count);
    column += count;
    position = at;
    return count;
  }

  boolean startsWith(String latin1) throws IOException {
    for (int i = 0; i < latin1.length(); i++) {
      if (peek(i) != latin1.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Whether these bytes come next. If so, and no line ends in them, it passes all but the last. */
  boolean skipStart(byte[] start) throws IOException {
    int count = start.length;
    if (peek(count - 1) == END
        || !Arrays.equals(buffer, position, position + count, start, 0, count)) {
      return false;
    }
    for (byte b : start) {
      if (b == '\n' || b == '\r') {
        return true;
      }
    }
    position += count - 1;
    column += count - 1;
    return true;
  }

  /** The rest of the line, a character a byte, cut off at {@code most}. */
  String peekLine(int most) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int c = peek(0); !endsLine(c) && text.length() < most; c = peek(text.length())) {
      text.append((char) c);
    }
    return text.toString();
  }

  static boolean endsLine(int c) {
    return c == END || c == '\n' || c == '\r';
  }

  /**
   * Whether the input, once it has all been read, stops in the middle of an INSERT's rows. It does
   * if its last bracket is an opening one, as in {@code VALUES (1),(2}, or has a comma after it.
   */
  boolean stopsInRows() {
    return stopsInRows;
  }

  private boolean fill(int wanted) throws IOException {
    for (int at = limit - 1; at >= 0; at--) {
      if (buffer[at] == '(' || buffer[at] == ')') {
        stopsInRows = buffer[at] == '(' || (at + 1 < limit && buffer[at + 1] == ',');
        break;
      }
    }
    System.arraycopy(buffer, position, buffer, 0, limit - position);
    limit -= position;
    position = 0;
    while (limit < wanted) {
      int count = in.read(buffer, limit, buffer.length - limit);
      if (count < 0) {
        return false;
      }
      limit += count;
    }
    return true;
  }
}
