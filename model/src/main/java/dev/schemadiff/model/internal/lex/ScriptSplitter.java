package dev.schemadiff.model.internal.lex;

import static dev.schemadiff.model.internal.flavor.Capability.GB18030;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.SqlMode;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a script into batches as the mysql client does. It works on bytes and keeps none of an
 * INSERT unless it is asked to, so a dump may be of any size and hold any data.
 */
final class ScriptSplitter implements Splitter {
  private static final int MAX_BATCH_BYTES = 16 << 20;
  private static final int MAX_COMMAND_LINE = 1000;
  private static final Pattern DELIMITER_COMMAND =
      Pattern.compile("(?i)delimiter\\s+(['\"`]?)(\\S+?)\\1(?:\\s.*)?");
  private static final Pattern CLIENT_NOISE =
      Pattern.compile(
          "(?:\\S*(?:mysql|mariadb)[\\w.-]*: (?:\\[Warning]|Deprecated program name)"
              + "|Warning: (?:Using a password|A partial dump|A dump from a server)"
              + "|In order to ensure a consistent backup"
              + "|\\S*dump\\S*: Error: .*when trying to dump tablespaces).*|Enter password: ?");
  private static final String NO_BREAK_SPACE = "\302\240";
  private static final int NOISY_LINES = 10;
  private static final boolean[] DATA_STOPS = stops(false);
  private static final boolean[] DOUBLE_BYTE_DATA_STOPS = stops(true);

  private final String file;
  private final ByteWindow in;
  private final Decoder decoder;
  private final InsertHeads inserts;
  private String delimiter = ";";

  /** The bytes of the batch so far, of which there are {@link #length}. */
  private byte[] kept = new byte[4096];

  private int length;

  /** False within an INSERT, whose bytes are passed over. */
  private boolean keeping;

  private int line;
  private int column;

  ScriptSplitter(String file, InputStream in, Consumer<Diagnostic> warnings) {
    this.file = file;
    this.in = new ByteWindow(in);
    this.decoder = new Decoder(warnings);
    this.inserts = new InsertHeads(file);
  }

  @Override
  public void filterInserts(InsertFilter filter) {
    inserts.ask(filter);
  }

  @Override
  public @Nullable Batch next(Dialect dialect, CharacterSet charset) throws IOException {
    while (true) {
      length = 0;
      keeping = true;
      while (in.peek(0) >= 0 && in.peek(0) <= ' ' && in.peek(0) != 0) {
        in.read();
      }
      if (in.peek(0) == ByteWindow.END) {
        return null;
      }
      line = in.line();
      column = in.column();
      if (line <= NOISY_LINES && skipClientNoise()) {
        continue;
      }
      while (takeSpaceOrComment() || takeDashes()) {
        /* Comments before a statement may hold its rename hint. */
      }
      if (!takeClientCommand()) {
        takeOrSkipStatement(dialect.mode(), charset);
      } else if (length == 0) {
        continue;
      }
      if (keeping) {
        inserts.forget();
        return new Batch(
            file, line, column, decoder.decode(kept, length, charset, new Location(file, line)));
      }
    }
  }

  @Override
  public @Nullable Batch longer(Dialect dialect, CharacterSet charset) {
    return null;
  }

  /**
   * No statement starts with two dashes, so there they start a comment even without a space, as in
   * Liquibase's {@code --changeset}. It is kept as one that the lexer knows.
   */
  private boolean takeDashes() throws IOException {
    if (!in.startsWith("--")) {
      return false;
    }
    skip(1);
    keep('#');
    takeRestOfLine();
    return true;
  }

  private void takeRestOfLine() throws IOException {
    while (!ByteWindow.endsLine(in.peek(0))) {
      take(1);
    }
  }

  /**
   * Skips a line that the dump program wrote to the terminal, and that {@code 2>&1} has put into
   * the dump, such as {@code mysqldump: [Warning] Using a password...}.
   */
  private boolean skipClientNoise() throws IOException {
    // Most scripts start with CREATE or a comment, and need no regular expression.
    if ((in.peek(0) | 0x20) == 'c' || in.peek(0) == '-') {
      return false;
    }
    Matcher noise = CLIENT_NOISE.matcher(in.peekLine(MAX_COMMAND_LINE));
    boolean found = noise.lookingAt();
    skip(found ? noise.end() : 0);
    return found;
  }

  /** DELIMITER, and USE without a delimiter, end with their line. */
  private boolean takeClientCommand() throws IOException {
    if (startsWithWord("delimiter")) {
      String text = in.peekLine(MAX_COMMAND_LINE);
      Matcher command = DELIMITER_COMMAND.matcher(text.replace(NO_BREAK_SPACE, " "));
      if (!command.matches()) {
        throw new Location(file, in.line())
            .error(Code.SYNTAX, "DELIMITER must be followed by the new delimiter");
      }
      delimiter = command.group(2);
      skip(text.length());
      return true;
    }
    if (startsWithWord("use")) {
      String text = in.peekLine(MAX_COMMAND_LINE);
      if (!text.contains(delimiter) && text.strip().length() > "use".length()) {
        take(text.length());
        return true;
      }
    }
    return false;
  }

  private void takeOrSkipStatement(SqlMode mode, CharacterSet charset) throws IOException {
    // Under another delimiter, DDL may follow an INSERT in one batch.
    boolean isInsert =
        delimiter.equals(";") && (startsWithWord("insert") || startsWithWord("replace"));
    keeping = !isInsert || inserts.keeps(in);
    takeStatement(mode, charset);
    if (isInsert && keeping && charset.isUnicode()) {
      kept = BinaryStrings.asHex(Arrays.copyOf(kept, length));
      length = kept.length;
    }
  }

  private void takeStatement(SqlMode mode, CharacterSet charset) throws IOException {
    boolean[] stops = hasAsciiTrailBytes(charset) ? DOUBLE_BYTE_DATA_STOPS : DATA_STOPS;
    while (true) {
      takePlain(stops);
      int c = in.peek(0);
      if (c == ByteWindow.END) {
        if (!keeping && in.stopsInRows()) {
          throw new Location(file, in.line())
              .error(Code.UNREADABLE_SOURCE, "the file is cut short: it ends inside an INSERT");
        }
        return;
      }
      if (c == delimiter.charAt(0) && in.startsWith(delimiter)) {
        end(delimiter.length());
        return;
      }
      if (c == '\\' && (in.peek(1) == 'g' || in.peek(1) == 'G')) {
        end(2);
        return;
      }
      takeOnePart(c, mode, charset, stops);
    }
  }

  /** Takes the string, comment or single character that starts with {@code c}. */
  private void takeOnePart(int c, SqlMode mode, CharacterSet charset, boolean[] stops)
      throws IOException {
    if (c == '\\' && (in.peek(1) == '\n' || in.peek(1) == '\r')) {
      // The client drops a backslash that ends a line.
      skip(1);
    } else if (Quotes.isMark(c)) {
      takeQuoted(c, Quotes.hasEscapes(c, mode), charset, stops);
    } else if (c == '$' && keeping && endsWithAs()) {
      takeDollarQuoted();
    } else if (!takeSpaceOrComment()) {
      take(isLeadByte(c, charset) ? 2 : 1);
    }
  }

  /** Passes the delimiter. A rename hint on the rest of its line belongs to this statement. */
  private void end(int delimiterLength) throws IOException {
    skip(delimiterLength);
    if (keeping && in.peek(0) != '\n') {
      String rest = in.peekLine(MAX_COMMAND_LINE);
      if (RenameHint.TRAILING.matcher(rest).matches()) {
        for (int i = 0; i < delimiterLength; i++) {
          keep(' ');
        }
        take(rest.length());
      }
    }
  }

  private void takeQuoted(int mark, boolean escapes, CharacterSet charset, boolean[] stops)
      throws IOException {
    int firstLine = in.line();
    take(1);
    while (true) {
      takePlain(stops);
      int c = in.peek(0);
      if (c == ByteWindow.END) {
        // The lexer shows the place in text that is kept.
        if (keeping) {
          return;
        }
        throw new Location(file, firstLine).error(Code.SYNTAX, "this quote is never closed");
      }
      take((c == '\\' && escapes) || isLeadByte(c, charset) ? 2 : 1);
      if (c == mark) {
        return;
      }
    }
  }

  /** Whether the batch so far ends in the word AS and a space. */
  private boolean endsWithAs() {
    int end = length;
    while (end > 0 && kept[end - 1] >= 0 && kept[end - 1] <= ' ') {
      end--;
    }
    if (end == length || end <= 2) {
      return false;
    }
    return (kept[end - 1] | 0x20) == 's'
        && (kept[end - 2] | 0x20) == 'a'
        && !Character.isLetterOrDigit(kept[end - 3]);
  }

  /** Takes a routine's code between {@code $$}, or else the one dollar sign. */
  private void takeDollarQuoted() throws IOException {
    Matcher opening = Lexer.DOLLAR_QUOTE.matcher(in.peekLine(MAX_COMMAND_LINE));
    if (!opening.lookingAt()) {
      take(1);
      return;
    }
    String tag = opening.group();
    take(tag.length());
    while (in.peek(0) != ByteWindow.END && !in.startsWith(tag)) {
      take(1);
    }
    take(tag.length());
  }

  private boolean takeSpaceOrComment() throws IOException {
    int c = in.peek(0);
    if (c > 0 && c <= ' ') {
      take(1);
      return true;
    }
    if (c == NO_BREAK_SPACE.charAt(0) && isSpaceAt(0)) {
      take(2);
      return true;
    }
    boolean isDashComment = c == '-' && in.peek(1) == '-' && isSpaceAt(2);
    if (c == '#' || isDashComment) {
      takeRestOfLine();
      return true;
    }
    if (c == '/' && in.peek(1) == '*' && !atVersionComment()) {
      int firstLine = in.line();
      take(2);
      while (!in.startsWith("*/")) {
        if (in.peek(0) == ByteWindow.END) {
          throw new Location(file, firstLine).error(Code.SYNTAX, "this comment is never closed");
        }
        take(1);
      }
      take(2);
      return true;
    }
    return false;
  }

  private boolean atVersionComment() throws IOException {
    return in.startsWith("/*!") || in.startsWith("/*M!");
  }

  private boolean startsWithWord(String lowerCase) throws IOException {
    for (int i = 0; i < lowerCase.length(); i++) {
      if ((in.peek(i) | 0x20) != lowerCase.charAt(i)) {
        return false;
      }
    }
    return isSpaceAt(lowerCase.length());
  }

  private boolean isSpaceAt(int ahead) throws IOException {
    return in.peek(ahead) <= ' '
        || (in.peek(ahead) == NO_BREAK_SPACE.charAt(0)
            && in.peek(ahead + 1) == NO_BREAK_SPACE.charAt(1));
  }

  private void skip(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      in.read();
    }
  }

  /** Takes at once the bytes that cannot end a statement, a string or a line. */
  private void takePlain(boolean[] stops) throws IOException {
    if (!keeping) {
      in.skipUntil(stops);
    } else if (delimiter.equals(";")) {
      length += in.copyUntil(stops, kept, length);
    }
  }

  private void take(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      int c = in.read();
      // The client drops the CR of a CRLF, inside strings too.
      boolean isDropped = c == '\r' && in.peek(0) == '\n';
      if (keeping && c != ByteWindow.END && !isDropped) {
        keep(c);
      }
    }
  }

  private void keep(int c) {
    if (length == kept.length) {
      if (length >= MAX_BATCH_BYTES) {
        throw new Location(file, line)
            .error(Code.LIMIT_EXCEEDED, "this statement is longer than the limit of 16 MiB");
      }
      kept = Arrays.copyOf(kept, length * 2);
    }
    kept[length++] = (byte) c;
  }

  /** Whether the second byte of a character may look like a backslash or a backtick. */
  private static boolean hasAsciiTrailBytes(CharacterSet charset) {
    return switch (charset) {
      case BIG5, CP932, GB18030, GBK, SJIS -> true;
      default -> false;
    };
  }

  private static boolean isLeadByte(int c, CharacterSet charset) {
    if (c <= 0x80 || !hasAsciiTrailBytes(charset)) {
      return false;
    }
    boolean isShiftJis = charset == CharacterSet.SJIS || charset == CharacterSet.CP932;
    boolean isOneByteKatakana = isShiftJis && c >= 0xa0 && c < 0xe0;
    return !isOneByteKatakana;
  }

  /** For each byte, whether it may start a quote or a comment, or end a statement or a line. */
  private static boolean[] stops(boolean doubleByte) {
    boolean[] stops = new boolean[256];
    for (char c : "'\"`\\;#-/$\r\n".toCharArray()) {
      stops[c] = true;
    }
    Arrays.fill(stops, 0x81, 256, doubleByte);
    return stops;
  }
}
