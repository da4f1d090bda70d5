package dev.schemadiff.internal.review;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.lint.change.RowStatement;
import dev.schemadiff.internal.lint.change.RowStatement.Verb;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads just enough of a TRUNCATE, DELETE or UPDATE to tell its tables, and whether it picks rows.
 */
final class RowStatementParser {

  /** The start of any statement that writes rows. */
  static final Pattern START = Pattern.compile("(?i)(TRUNCATE|DELETE|UPDATE|INSERT|REPLACE)\\b");

  private static final Set<String> MODIFIERS = Set.of("LOW_PRIORITY", "QUICK", "IGNORE", "TABLE");
  private static final Set<String> BEFORE_TABLE = Set.of(",", "JOIN", "STRAIGHT_JOIN");
  private static final Set<String> AFTER_TABLES =
      Set.of("SET", "WHERE", "ORDER", "LIMIT", "RETURNING");
  private static final Set<String> PICKS_ROWS =
      Set.of("WHERE", "LIMIT", "PARTITION", "PORTION", "JOIN", "STRAIGHT_JOIN");

  /** The tokens outside brackets. A bracket with all that it holds is its opening token. */
  private final List<Token> tokens;

  private final Verb verb;

  /** The tables in the order written, each under its alias or else its name, in lower case. */
  private final Map<String, ObjectName> tables = new LinkedHashMap<>();

  private int position = 1;

  private RowStatementParser(List<Token> tokens) {
    this.tokens = tokens;
    this.verb = Verb.valueOf(tokens.get(0).key());
  }

  /** The tables have their names as they are written. It is empty for any other statement. */
  static Optional<RowStatement> parse(List<Token> all) {
    if (Stream.of(Verb.values()).noneMatch(verb -> all.get(0).is(verb.name()))) {
      return Optional.empty();
    }
    List<Token> outer = new ArrayList<>();
    int depth = 0;
    for (Token token : all) {
      if (depth == 0 && token.kind() != TokenKind.END) {
        outer.add(token);
      }
      depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
    }
    return Optional.of(new RowStatementParser(outer).statement());
  }

  private RowStatement statement() {
    while (MODIFIERS.contains(key(position))) {
      position++;
    }
    // MariaDB's DELETE HISTORY leaves the present rows alone.
    boolean isHistory =
        verb == Verb.DELETE && key(position).equals("HISTORY") && key(position + 1).equals("FROM");
    position += isHistory ? 1 : 0;
    List<ObjectName> listed = verb == Verb.DELETE ? listedForDeletion() : List.of();
    int sources = readTables();
    boolean picksRows =
        isHistory
            || sources != 1
            || tokens.stream().anyMatch(token -> PICKS_ROWS.contains(token.key()));
    List<ObjectName> targets =
        listed.isEmpty() ? assigned(sources) : listed.stream().map(this::resolved).toList();
    return new RowStatement(verb, targets.stream().distinct().toList(), !picksRows);
  }

  /** The tables in {@code DELETE a, b FROM …} and in {@code DELETE FROM a, b USING …}. */
  private List<ObjectName> listedForDeletion() {
    boolean startsWithFrom = key(position).equals("FROM");
    position += startsWithFrom ? 1 : 0;
    String end = startsWithFrom ? "USING" : "FROM";
    int start = position;
    List<ObjectName> listed = new ArrayList<>();
    while (isName(position)) {
      listed.add(name());
      position += key(position).equals(".") ? 2 : 0;
      position += key(position).equals(",") ? 1 : 0;
    }
    if (key(position).equals(end)) {
      position++;
      return listed;
    }
    position = start;
    return List.of();
  }

  /** Reads up to SET or WHERE, and returns how many tables and derived tables there are. */
  private int readTables() {
    int count = 0;
    boolean atTable = true;
    while (position < tokens.size() && !AFTER_TABLES.contains(key(position))) {
      count += atTable ? 1 : 0;
      if (atTable && isName(position) && !key(position + 1).equals("(")) {
        ObjectName table = name();
        position += key(position).equals("AS") ? 1 : 0;
        tables.put(fold(isName(position) ? tokens.get(position).value() : table.name()), table);
        atTable = false;
      } else {
        atTable = BEFORE_TABLE.contains(key(position));
        position++;
      }
    }
    return count;
  }

  /** The tables whose columns SET names, as in {@code SET u.name = …}, or else the only one. */
  private List<ObjectName> assigned(int sources) {
    if (sources == 1) {
      return List.copyOf(tables.values());
    }
    List<ObjectName> targets = new ArrayList<>();
    for (int i = position; i < tokens.size() && !key(i).equals("WHERE"); i++) {
      boolean startsAssignment = key(i).equals("SET") || key(i).equals(",");
      if (startsAssignment && key(i + 2).equals(".")) {
        Optional.ofNullable(tables.get(fold(tokens.get(i + 1).value()))).ifPresent(targets::add);
      }
    }
    return targets;
  }

  private ObjectName resolved(ObjectName listed) {
    return listed.database() == null ? tables.getOrDefault(fold(listed.name()), listed) : listed;
  }

  private ObjectName name() {
    String first = tokens.get(position++).value();
    if (key(position).equals(".")
        && position + 1 < tokens.size()
        && tokens.get(position + 1).isWordOrName()) {
      position += 2;
      return new ObjectName(first, tokens.get(position - 1).value());
    }
    return ObjectName.of(first);
  }

  private boolean isName(int index) {
    return index < tokens.size() && tokens.get(index).isName();
  }

  private String key(int index) {
    return index < tokens.size() ? tokens.get(index).key() : "";
  }
}
