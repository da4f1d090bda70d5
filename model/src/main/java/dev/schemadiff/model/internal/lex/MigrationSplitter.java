package dev.schemadiff.model.internal.lex;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a migration into batches. Unlike the mysql client, migration tools take a stored program
 * without DELIMITER lines:
 *
 * <pre>CREATE PROCEDURE p() BEGIN DO 1; DO 2; END;</pre>
 *
 * Flyway finds its end by counting words such as BEGIN and END, and its versions count differently.
 * But a script runs only if the count agrees with the grammar. So nothing is counted here: a batch
 * ends at the first delimiter, and the parser asks for a {@link #longer} one until the program is
 * whole.
 */
final class MigrationSplitter implements Splitter {
  private static final Pattern DELIMITER_COMMAND =
      Pattern.compile("(?id)delimiter\\s*(['\"`]?)(\\S+?)\\1(?!\\S)[ \\t]*(.*)");
  private static final Pattern DDL = Pattern.compile("(?i)\\b(?:CREATE|ALTER|DROP|RENAME)\\s");
  private static final Set<String> OPENING = Set.of("IF", "CASE", "LOOP", "WHILE", "REPEAT", "FOR");
  private static final Set<String> CLOSING = Set.of("END", "UNTIL");
  private static final Set<String> INSERTING = Set.of("INSERT", "REPLACE");

  private final String file;
  private final boolean byFlyway;
  private final Consumer<Diagnostic> warnings;
  private final Decoder decoder;
  private final MigrationText script;
  private final InsertHeads inserts;
  private String delimiter = ";";
  private boolean keepsInserts;

  /** Where the last batch starts and ends, and where reading goes on. */
  private int start;

  private int end;
  private int at;

  private int line = 1;
  private int lineStart;
  private int linesCountedTo;

  MigrationSplitter(String file, byte[] bytes, boolean byFlyway, Consumer<Diagnostic> warnings) {
    this.file = file;
    this.byFlyway = byFlyway;
    this.warnings = warnings;
    this.decoder = new Decoder(warnings);
    this.script = new MigrationText(bytes);
    this.inserts = new InsertHeads(file);
  }

  @Override
  public void filterInserts(InsertFilter filter) {
    inserts.ask(filter);
  }

  @Override
  public @Nullable Batch next(Dialect dialect, CharacterSet charset) {
    while (true) {
      start = script.afterSpace(at);
      if (script.endsAt(start)) {
        return null;
      }
      at = script.afterComments(start, delimiter, byFlyway);
      String word = script.wordAt(at);
      if (script.endsAt(at) || script.has(delimiter, at)) {
        warnOfDroppedDdl();
        at += delimiter.length();
      } else if (word.equals("DELIMITER")) {
        warnOfDroppedDdl();
        changeDelimiter();
      } else {
        int verb = at;
        takeToDelimiter(dialect);
        if (keepsInserts || !isOnlyAnInsert(word) || inserts.keeps(script, verb, lineOf(verb))) {
          return batch(charset);
        }
      }
    }
  }

  @Override
  public @Nullable Batch longer(Dialect dialect, CharacterSet charset) {
    if (script.endsAt(end)) {
      return null;
    }
    at = end + delimiter.length();
    if (delimiter.equals(";")) {
      takeToPossibleEnd(dialect);
    } else if (delimiter.length() == 1 || delimiter.equals("||")) {
      // Such a delimiter is also an operator, as in DELIMITER / and SET a = a / 2.
      takeToDelimiter(dialect);
    } else {
      return null;
    }
    return batch(charset);
  }

  /**
   * Takes statements up to the first END that may close the program. Those that plainly open a
   * block of their own are passed with their END, or a long program would be parsed once for each.
   */
  private void takeToPossibleEnd(Dialect dialect) {
    int open = 1;
    do {
      String word = script.wordAt(script.afterComments(at, delimiter, false));
      open += OPENING.contains(word) ? 1 : CLOSING.contains(word) ? -1 : 0;
      takeToDelimiter(dialect);
    } while (open > 0 && !script.endsAt(end));
  }

  private void takeToDelimiter(Dialect dialect) {
    end = script.delimiterAfter(at, delimiter, dialect);
    at = end + delimiter.length();
  }

  @Override
  public void keepInserts() {
    keepsInserts = true;
  }

  /** Under another delimiter, DDL may follow an INSERT in one batch. */
  private boolean isOnlyAnInsert(String firstWord) {
    return INSERTING.contains(firstWord) && script.isOneWholeStatement();
  }

  /** The new delimiter may stand on a later line, or have no space before it. */
  private void changeDelimiter() {
    Matcher command = script.matcher(DELIMITER_COMMAND, at, Integer.MAX_VALUE);
    if (!command.lookingAt()) {
      throw location(at).error(Code.SYNTAX, "DELIMITER must be followed by the new delimiter");
    }
    if (DDL.matcher(command.group(3)).lookingAt()) {
      warnings.accept(
          location(command.start(3))
              .warning(
                  Code.IGNORED_BY_TOOL, "what follows the new delimiter on its line is not run"));
    }
    delimiter = command.group(2);
    at = command.end();
  }

  private void warnOfDroppedDdl() {
    int dropped = byFlyway ? script.codeTakenForComment(start, at) : at;
    if (dropped < at && script.matcher(DDL, dropped, at).find()) {
      warnings.accept(
          location(dropped)
              .warning(
                  Code.IGNORED_BY_TOOL,
                  script.isNeverClosed(dropped)
                      ? "Flyway takes comments to nest, so this one never ends, and the rest of the"
                          + " file is not run"
                      : "Flyway takes this for a plain comment, and does not run it"));
    }
  }

  private Batch batch(CharacterSet charset) {
    Location first = location(start);
    byte[] bytes = script.bytes(start, end);
    Matcher hint = script.matcher(RenameHint.TRAILING, at, Integer.MAX_VALUE);
    if (hint.lookingAt()) {
      // A hint after the delimiter belongs to the statement before it.
      bytes = script.bytes(start, hint.end());
      Arrays.fill(bytes, end - start, at - start, (byte) ' ');
      at = hint.end();
    }
    return new Batch(
        file,
        first.line(),
        start - lineStart + 1,
        decoder.decode(bytes, bytes.length, charset, first));
  }

  /** Offsets must be asked for in order. */
  private int lineOf(int offset) {
    int first = location(start).line();
    return first + (int) IntStream.range(start, offset).filter(i -> script.has("\n", i)).count();
  }

  private Location location(int offset) {
    for (; linesCountedTo < offset; linesCountedTo++) {
      boolean isLoneCr = script.has("\r", linesCountedTo) && !script.has("\r\n", linesCountedTo);
      if (isLoneCr || script.has("\n", linesCountedTo)) {
        line++;
        lineStart = linesCountedTo + 1;
      }
    }
    return new Location(file, line);
  }
}
