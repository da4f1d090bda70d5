package dev.schemadiff.internal.pull.outline;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.internal.pull.files.SchemaFile;
import dev.schemadiff.internal.pull.outline.Written.Extent;
import dev.schemadiff.internal.pull.outline.Written.Purpose;
import dev.schemadiff.internal.pull.outline.Written.Role;
import dev.schemadiff.internal.pull.outline.Written.Session;
import dev.schemadiff.internal.pull.text.Gaps;
import dev.schemadiff.internal.pull.text.Snippet;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.source.ScriptRun;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.Assignment;
import dev.schemadiff.model.internal.syntax.Statement.SetVariables;
import dev.schemadiff.model.internal.syntax.Statement.UseDatabase;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The statements of a file, each with its exact place. The usual reader finds them. This class
 * works out their offsets, and adds what the reader passes over: INSERTs and DELIMITER commands.
 */
public final class FileOutline {
  private static final Pattern DELIMITER =
      Pattern.compile("(?i)delimiter[ \\t\\xa0]+(['\"`]?)(\\S+?)\\1(?!\\S)");
  private static final Pattern INSERT = Pattern.compile("(?i)(?:insert|replace)\\s");
  private static final int HEAD_LENGTH = 300;

  private final SchemaFile file;
  private final String text;
  private final int[] lineStarts;
  private final List<Written> statements = new ArrayList<>();
  private Session session;

  /** The end of what has been outlined. */
  private int done;

  /** Where the last batch starts. The next one on its line is found from there. */
  private Place last = new Place(0, 0, 0);

  /** A line, a column in bytes of UTF-8, and the offset of that place in the text. */
  private record Place(int line, int column, int offset) {}

  public FileOutline(SchemaFile file, ServerSettings server) {
    this.file = file;
    text = file.text();
    lineStarts =
        IntStream.iterate(0, at -> at < text.length(), at -> Gaps.nextLineStart(text, at))
            .toArray();
    session =
        new Session(";", null, true, new Dialect(server.flavor(), server.variables().mode(), null));
    ScriptRun.inspect(ScriptFile.ofText(file.name(), text), server, this::add);
    addUnparsed(text.length());
  }

  public SchemaFile file() {
    return file;
  }

  public List<Written> statements() {
    return Collections.unmodifiableList(statements);
  }

  public Location locationOf(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return new Location(file.name(), Math.max(1, found >= 0 ? found + 1 : -found - 1));
  }

  /** The offset at which a line starts. */
  public int offsetOf(int line) {
    return line > lineStarts.length ? text.length() : lineStarts[Math.max(0, line - 1)];
  }

  private void add(Located<Statement> located, Dialect dialect) {
    Span span = located.at();
    int batchStart = startOf(span.batch());
    int firstToken = advance(span.batch().text(), 0, span.start(), batchStart);
    int lastToken = advance(span.batch().text(), span.start(), span.end(), firstToken);
    while (Gaps.isLineBreak(text.charAt(firstToken))) {
      firstToken++;
    }
    int start = Math.max(done, Snippet.withOpeningMark(text, firstToken));
    session =
        new Session(session.delimiter(), session.database(), session.checksForeignKeys(), dialect);
    addUnparsed(start);
    follow(located.value());
    String head = text.substring(firstToken, Math.min(lastToken, firstToken + HEAD_LENGTH));
    int end = endOf(lastToken);
    add(
        new Extent(start, end, delimiterEnd(end)),
        Purposes.of(located.value(), head),
        located.value());
  }

  private void add(Extent extent, Purpose purpose, @Nullable Statement statement) {
    statements.add(new Written(this, extent, purpose, statement, session));
    done = extent.delimiterEnd();
  }

  private int startOf(Batch batch) {
    Place from = batch.line() == last.line() ? last : new Place(0, 1, offsetOf(batch.line()));
    int offset = from.offset();
    for (int column = from.column(); column < batch.column(); ) {
      int end = text.offsetByCodePoints(offset, 1);
      column += text.substring(offset, end).getBytes(UTF_8).length;
      offset = end;
    }
    last = new Place(batch.line(), batch.column(), offset);
    return offset;
  }

  /**
   * Walks through a part of a batch and through the file side by side. The batch lacks what the
   * client drops: the CR of a CRLF, and a backslash that ends a line.
   */
  private int advance(String batch, int from, int to, int offset) {
    int at = offset;
    for (int i = from; i < to; i++, at++) {
      while (text.charAt(at) != batch.charAt(i) && isDropped(at)) {
        at++;
      }
    }
    return at;
  }

  private boolean isDropped(int at) {
    boolean mayBe = text.charAt(at) == '\r' || text.charAt(at) == '\\';
    return mayBe && at + 1 < text.length() && Gaps.isLineBreak(text.charAt(at + 1));
  }

  /** A version comment belongs to a statement if only the delimiter follows it. */
  private int endOf(int lastToken) {
    int end = Snippet.withClosingMarks(text, lastToken, text.length());
    boolean isClosed = delimiterEnd(end) > end || Gaps.skip(text, end) == text.length();
    return isClosed
        ? end
        : Snippet.withClosingMarks(text, lastToken, Gaps.lineEnd(text, lastToken));
  }

  private int delimiterEnd(int end) {
    int at = Gaps.skip(text, end);
    // END; may stand before the delimiter.
    int afterSemicolon = text.startsWith(";", at) ? Gaps.skip(text, at + 1) : at;
    String delimiter = session.delimiter();
    if (text.startsWith(delimiter, at)) {
      return at + delimiter.length();
    }
    if (text.startsWith(delimiter, afterSemicolon)) {
      return afterSemicolon + delimiter.length();
    }
    if (text.regionMatches(true, at, "\\g", 0, 2)) {
      return at + 2;
    }
    return text.startsWith(";", at) ? at + 1 : end;
  }

  private void follow(Statement statement) {
    String database = statement instanceof UseDatabase use ? use.name() : session.database();
    boolean checks = session.checksForeignKeys();
    if (statement instanceof SetVariables set) {
      for (Assignment assignment : set.assignments()) {
        if (assignment.variable().system()
            && assignment.variable().name().equalsIgnoreCase("foreign_key_checks")) {
          checks = assignment.value() == null || !fold(assignment.value().text()).matches("0|off");
        }
      }
    }
    session = new Session(session.delimiter(), database, checks, session.dialect());
  }

  /** Adds the INSERTs and DELIMITER commands up to an offset. */
  private void addUnparsed(int limit) {
    for (int at = Gaps.skip(text, done); at < limit; at = Gaps.skip(text, Math.max(done, at + 1))) {
      Matcher command = DELIMITER.matcher(text).region(at, limit);
      if (command.lookingAt()) {
        session =
            new Session(
                command.group(2),
                session.database(),
                session.checksForeignKeys(),
                session.dialect());
        add(
            new Extent(at, command.end(), command.end()),
            new Purpose(Role.DELIMITER, ObjectKind.TABLE, null),
            null);
      } else if (INSERT.matcher(text).region(at, limit).lookingAt()) {
        int end = endOfInsert(at, limit);
        add(
            new Extent(at, end, text.startsWith(";", end) ? end + 1 : end),
            Purposes.of(null, text.substring(at, Math.min(end, at + HEAD_LENGTH))),
            null);
      }
    }
  }

  private int endOfInsert(int start, int limit) {
    int end = start;
    for (int at = start; at < limit && text.charAt(at) != ';'; ) {
      char c = text.charAt(at);
      end = c == '\'' || c == '"' || c == '`' ? endOfQuote(at, limit) : at + 1;
      // Within a statement, 1--1 is a subtraction.
      at = text.startsWith("--", end) && !text.startsWith("-- ", end) ? end : Gaps.skip(text, end);
      end = text.startsWith(";", at) ? at : end;
    }
    return end;
  }

  private int endOfQuote(int start, int limit) {
    char mark = text.charAt(start);
    boolean escapes = mark != '`' && session.dialect().mode().hasBackslashEscapes();
    int at = start + 1;
    while (at < limit && text.charAt(at) != mark) {
      at += escapes && text.charAt(at) == '\\' ? 2 : 1;
    }
    return Math.min(limit, at + 1);
  }

  /** Where a statement about a table has that table's name, as offsets in the statement's text. */
  public static Optional<Extent> placeOfName(String statement, String table) {
    return Purposes.placeOfName(statement, table);
  }
}
