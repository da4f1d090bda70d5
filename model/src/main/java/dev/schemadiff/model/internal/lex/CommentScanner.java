package dev.schemadiff.model.internal.lex;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.model.internal.flavor.SqlMode;
import dev.schemadiff.model.internal.text.Batch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the comments of a script that hold a word. It makes a pass of its own, so that reading a
 * schema pays nothing for it. Unlike the lexer it also sees the comments that belong to no
 * statement, such as one after the last delimiter.
 */
public final class CommentScanner {
  private static final int MAX_COMMENT_BYTES = 1 << 16;

  /** A comment, of which it is not yet known where the code beside it starts or ends. */
  private static final class Found {
    final Batch text;
    boolean isAbove;
    int codeLine;
    int firstLine;
    int lastLine;

    Found(Batch text) {
      this.text = text;
    }
  }

  private final String file;
  private final ByteWindow in;
  private final SqlMode mode;
  private final String word;
  private final ByteArrayOutputStream comment = new ByteArrayOutputStream();
  private final List<Found> found = new ArrayList<>();

  /** The comments whose code has not started yet, and those whose code has not ended. */
  private final List<Found> beforeCode = new ArrayList<>();

  private final List<Found> inCode = new ArrayList<>();

  private int lastCodeLine;
  private int statementLine;
  private boolean isInStatement;

  private CommentScanner(String file, InputStream in, SqlMode mode, String word) {
    this.file = file;
    this.in = new ByteWindow(in);
    this.mode = mode;
    this.word = word;
  }

  /** {@code word} is in lower case, and is found in any. */
  public static List<ScriptComment> scan(String file, InputStream in, SqlMode mode, String word)
      throws IOException {
    CommentScanner scanner = new CommentScanner(file, in, mode, word);
    scanner.run();
    return scanner.found.stream()
        .map(
            one ->
                new ScriptComment(one.text, one.isAbove, one.codeLine, one.firstLine, one.lastLine))
        .toList();
  }

  private void run() throws IOException {
    for (int c = in.peek(0); c != ByteWindow.END; c = in.peek(0)) {
      if (c <= ' ') {
        in.read();
      } else if (atLineComment(c)) {
        comment(false);
      } else if (c == '/' && atBlockComment()) {
        comment(true);
      } else if (!isInStatement && atDelimiterCommand(c)) {
        while (!ByteWindow.endsLine(in.peek(0))) {
          in.read();
        }
      } else {
        code(c);
      }
    }
    endStatement();
  }

  /** No statement starts with two dashes, so there they need no space after them. */
  private boolean atLineComment(int c) throws IOException {
    if (c != '-') {
      return c == '#';
    }
    return in.peek(1) == '-' && (!isInStatement || in.peek(2) <= ' ');
  }

  /** What stands in a version comment is code. */
  private boolean atBlockComment() throws IOException {
    return in.peek(1) == '*' && in.peek(2) != '!' && !in.startsWith("/*M!");
  }

  private boolean atDelimiterCommand(int c) throws IOException {
    return (c | 0x20) == 'd' && in.peekLine("delimiter ".length()).equalsIgnoreCase("delimiter ");
  }

  private void comment(boolean isBlock) throws IOException {
    int line = in.line();
    int column = in.column();
    comment.reset();
    if (isBlock) {
      keep(2);
      while (in.peek(0) != ByteWindow.END && !in.startsWith("*/")) {
        keep(1);
      }
      keep(2);
    } else {
      while (!ByteWindow.endsLine(in.peek(0))) {
        keep(1);
      }
    }
    String text = comment.toString(UTF_8);
    if (fold(text).contains(word)) {
      place(new Found(new Batch(file, line, column, text)));
    }
  }

  private void keep(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      int c = in.read();
      if (c != ByteWindow.END && comment.size() < MAX_COMMENT_BYTES) {
        comment.write(c);
      }
    }
  }

  private void place(Found one) {
    found.add(one);
    if (one.text.line() != lastCodeLine) {
      beforeCode.add(one);
      return;
    }
    one.codeLine = lastCodeLine;
    one.firstLine = statementLine;
    one.lastLine = lastCodeLine;
    if (isInStatement) {
      inCode.add(one);
    }
  }

  private void code(int c) throws IOException {
    if (!isInStatement) {
      isInStatement = true;
      statementLine = in.line();
    }
    if (!beforeCode.isEmpty()) {
      for (Found one : beforeCode) {
        one.isAbove = one.text.line() < in.line();
        one.codeLine = in.line();
        one.firstLine = statementLine;
      }
      inCode.addAll(beforeCode);
      beforeCode.clear();
    }
    in.read();
    if (Quotes.isMark(c)) {
      skipQuoted(c);
    }
    lastCodeLine = in.line();
    if (c == ';') {
      endStatement();
    }
  }

  private void skipQuoted(int mark) throws IOException {
    boolean hasEscapes = Quotes.hasEscapes(mark, mode);
    for (int c = in.read(); c != mark && c != ByteWindow.END; c = in.read()) {
      if (c == '\\' && hasEscapes) {
        in.read();
      }
    }
  }

  private void endStatement() {
    isInStatement = false;
    for (Found one : inCode) {
      one.lastLine = lastCodeLine;
    }
    inCode.clear();
  }
}
