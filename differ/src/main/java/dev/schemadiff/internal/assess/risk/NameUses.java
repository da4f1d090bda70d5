package dev.schemadiff.internal.assess.risk;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tables and columns that a view or stored program names.
 *
 * <p>There is no grammar for the statements in a body, so this goes by their keywords and brackets.
 * It finds the tables of each query, and takes the other names there for columns, unless they stand
 * where no column can or are the program's variables. What it does not understand, it passes over.
 */
final class NameUses {
  private static final Set<String> BEFORE_TABLE = Set.of(",", "JOIN", "STRAIGHT_JOIN");
  private static final Set<String> MODIFIERS =
      Set.of("LOW_PRIORITY", "HIGH_PRIORITY", "DELAYED", "IGNORE", "INTO", "TABLE", "RECURSIVE");
  private static final Set<String> AFTER_TABLES =
      Set.of("WHERE", "GROUP", "HAVING", "ORDER", "LIMIT", "SET", "INTO", "WINDOW", "RETURNING");
  private static final Set<String> SET_OPERATORS = Set.of("UNION", "EXCEPT", "INTERSECT");

  /** A name after one of these is an alias, a variable, a keyword, a character set or a window. */
  private static final Set<String> BEFORE_NO_COLUMN =
      Set.of(
          "AS", "@", "@@", "COLLATE", "USING", "OVER", "WINDOW", "FOR", "IN", "IS", "INTO",
          "NATURAL", "WITH");

  /** The first argument of these is a unit, as DAY is in TIMESTAMPDIFF(DAY, a, b). */
  private static final Set<String> UNIT_FUNCTIONS =
      Set.of("EXTRACT", "TIMESTAMPADD", "TIMESTAMPDIFF", "GET_FORMAT");

  /**
   * What a query reads under one name.
   *
   * @param tables those whose columns it has: the table itself, or those behind a derived table's *
   * @param columns a derived table's other columns, in lower case
   */
  record Source(String alias, Set<ObjectName> tables, Set<String> columns) {
    static Source of(String alias, ObjectName table) {
      return new Source(alias, Set.of(table), Set.of());
    }
  }

  /** A column's name, and the sources that may have it: those of its query, then of outer ones. */
  record ColumnUse(String name, List<List<Source>> scopes) {}

  private final Set<ObjectName> tables = new LinkedHashSet<>();
  private final List<ColumnUse> columns = new ArrayList<>();
  private final Set<String> variables = new HashSet<>();
  private final Set<String> ownTables = new HashSet<>();
  private final Map<String, Source> commonTables = new HashMap<>();

  /** NEW and OLD, in a trigger. */
  private final List<Source> rows = new ArrayList<>();

  NameUses(Program program) {
    if (program instanceof Trigger trigger) {
      Stream.of("NEW", "OLD")
          .forEach(row -> rows.add(Source.of(row, ObjectName.of(trigger.table()))));
    } else if (program instanceof Routine routine) {
      for (Phrase parameter : Phrase.of(routine.parameters().text()).inside(0).split(",")) {
        variables.add(parameter.name(parameter.isName(0) ? 0 : 1));
      }
    }
    for (Phrase statement : Phrase.of(program.text()).split(";")) {
      commonTables.clear();
      statement(statement);
    }
  }

  /** The tables and views, as they are written. */
  Set<ObjectName> tables() {
    return tables;
  }

  List<ColumnUse> columns() {
    return columns;
  }

  /** Whether it is a column of a trigger's NEW or OLD. */
  boolean isOfRow(ColumnUse use) {
    return use.scopes().stream().flatMap(List::stream).anyMatch(rows::contains);
  }

  /** A statement, with the IF, WHILE or DECLARE CURSOR that may lead up to it. */
  private void statement(Phrase text) {
    int start = 0;
    while (start < text.size() && !startsStatement(text, start)) {
      for (int i = start; text.is(i, i == start ? "DECLARE" : ","); i += 2) {
        variables.add(text.name(i + 1));
      }
      start++;
    }
    expressions(text.until(start), List.of(), Set.of());
    Phrase rest = text.from(start);
    if (rest.is(0, "INSERT", "REPLACE")) {
      insert(pastModifiers(rest));
    } else if (rest.is(0, "TRUNCATE")) {
      table(pastModifiers(rest), new ArrayList<>());
    } else if (rest.is(0, "CREATE")) {
      int table = rest.find(0, Set.of("TABLE"));
      ownTables.add(rest.name(rest.is(table + 1, "IF") ? table + 4 : table + 1));
      query(rest.from(rest.find(0, Set.of("SELECT", "WITH"))), List.of());
    } else if (rest.is(0, "SELECT", "WITH", "UPDATE", "DELETE")) {
      query(rest, List.of());
    }
  }

  /** Three of the words are also the names of functions. */
  private static boolean startsStatement(Phrase text, int at) {
    return text.is(at, "SELECT", "WITH", "UPDATE", "DELETE", "CREATE", "ALTER", "DROP", "GRANT")
        || (text.is(at, "INSERT", "REPLACE", "TRUNCATE") && !text.is(at + 1, "("));
  }

  private static Phrase pastModifiers(Phrase statement) {
    int at = 1;
    while (MODIFIERS.contains(statement.keyword(at))) {
      at++;
    }
    return statement.from(at);
  }

  private void insert(Phrase text) {
    List<Source> target = new ArrayList<>();
    table(text.until(text.nameLength(0)), target);
    Phrase rest = text.from(text.nameLength(0));
    rest = rest.is(0, "PARTITION") ? rest.from(2) : rest;
    if (rest.is(0, "(") && !rest.inside(0).isQuery()) {
      rest.inside(0).split(",").forEach(column -> column(column, List.of(target)));
      rest = rest.from(1);
    }
    // An UPDATE here is that of ON DUPLICATE KEY UPDATE.
    int update = rest.find(0, Set.of("UPDATE"));
    Phrase values = rest.until(rest.is(update - 1, "KEY") ? update - 3 : update);
    if (values.isQuery()) {
      query(values, List.of());
    } else if (values.is(0, "SET")) {
      assignments(values.from(1), target, List.of(target));
    } else {
      expressions(values, List.of(), Set.of());
    }
    assignments(rest.from(update + 1), target, values.isQuery() ? List.of() : List.of(target));
  }

  /** Left of the = stands a column, even if a variable has its name. */
  private void assignments(Phrase text, List<Source> targets, List<List<Source>> scopes) {
    for (Phrase assignment : text.split(",")) {
      column(assignment, List.of(targets));
      expressions(assignment.from(assignment.nameLength(0)), scopes, Set.of());
    }
  }

  /** Reads a SELECT, UPDATE or DELETE, and returns its result as a source without a name. */
  private Source query(Phrase text, List<List<Source>> outer) {
    Phrase rest = text;
    if (rest.is(0, "WITH")) {
      do {
        rest = commonTable(pastModifiers(rest), outer);
      } while (rest.is(0, ","));
    }
    int end = rest.find(0, SET_OPERATORS);
    Source result = block(rest.until(end), outer);
    while (end < rest.size()) {
      rest = rest.from(end + (rest.is(end + 1, "ALL", "DISTINCT") ? 2 : 1));
      end = rest.find(0, SET_OPERATORS);
      // An ORDER BY here names the columns of the result.
      block(rest.until(Math.min(end, rest.find(0, Set.of("ORDER")))), outer);
    }
    return result;
  }

  /** Reads {@code name (columns) AS (query)}, and returns what follows. */
  private Phrase commonTable(Phrase text, List<List<Source>> outer) {
    boolean listed = text.is(1, "(");
    int body = listed ? 3 : 2;
    commonTables.put(text.name(0), new Source("", Set.of(), Set.of()));
    Source result = query(text.inside(body), outer);
    commonTables.put(text.name(0), listed ? withColumns(text.inside(1)) : result);
    return text.from(body + 1);
  }

  private static Source withColumns(Phrase list) {
    Set<String> names = new HashSet<>();
    list.split(",").forEach(column -> names.add(column.name(0)));
    return new Source("", Set.of(), names);
  }

  /** One query without its WITH and UNION. */
  private Source block(Phrase text, List<List<Source>> outer) {
    if (text.is(0, "(")) {
      return query(text.inside(0), outer);
    }
    int from = text.is(0, "UPDATE") ? 0 : text.find(0, Set.of("FROM"));
    // In DELETE FROM a USING a JOIN b, the tables are defined after USING.
    int using = text.find(from, Set.of("USING"));
    from = text.is(0, "DELETE") && text.isName(using + 1) ? using : from;
    int end = endOfTables(text, from);
    List<Source> sources = new ArrayList<>();
    List<List<Source>> scopes = Stream.concat(Stream.of(sources), outer.stream()).toList();
    List<Phrase> conditions = new ArrayList<>();
    joins(pastModifiers(text.until(end).from(from)), sources, conditions, outer);
    conditions.forEach(condition -> expressions(condition, scopes, Set.of()));

    Phrase list = text.is(0, "SELECT") ? text.until(from).from(1) : text.until(0);
    expressions(list, scopes, Set.of());
    Source result = result(list.until(list.find(0, Set.of("INTO"))), sources);
    Phrase rest = text.from(end);
    if (rest.is(0, "SET")) {
      int where = rest.find(0, Set.of("WHERE", "ORDER", "LIMIT"));
      assignments(rest.until(where).from(1), sources, scopes);
      rest = rest.from(where);
    }
    int group = rest.find(0, Set.of("GROUP", "HAVING", "ORDER"));
    expressions(rest.until(group), scopes, Set.of());
    expressions(rest.from(group), scopes, result.columns());
    return result;
  }

  /** FOR ORDER BY and FOR GROUP BY belong to an index hint. */
  private static int endOfTables(Phrase text, int from) {
    int end = text.find(from, AFTER_TABLES);
    while (end < text.size() && text.is(end - 1, "FOR")) {
      end = text.find(end + 1, AFTER_TABLES);
    }
    return end;
  }

  private static Source result(Phrase list, List<Source> sources) {
    Set<ObjectName> passedOn = new HashSet<>();
    Set<String> names = new HashSet<>();
    for (Phrase item : list.split(",")) {
      int last = item.size() - 1;
      if (!item.is(last, "*")) {
        names.add(item.name(last));
        continue;
      }
      for (Source source : sources) {
        if (!item.is(last - 1, ".") || fold(source.alias()).equals(item.name(last - 2))) {
          passedOn.addAll(source.tables());
          names.addAll(source.columns());
        }
      }
    }
    return new Source("", passedOn, names);
  }

  /** Adds the tables of a FROM clause to {@code sources}, and each ON to {@code conditions}. */
  private void joins(
      Phrase text, List<Source> sources, List<Phrase> conditions, List<List<Source>> outer) {
    for (Phrase written : text.split(BEFORE_TABLE)) {
      Phrase joined = written.is(0, "LATERAL") ? written.from(1) : written;
      if (joined.inside(0).isQuery() && !isJoin(joined.inside(0))) {
        List<List<Source>> scopes = new ArrayList<>(outer);
        scopes.add(0, written.is(0, "LATERAL") ? List.copyOf(sources) : List.of());
        Source result = query(joined.inside(0), scopes);
        int alias = joined.is(1, "AS") ? 2 : 1;
        Source shown = joined.is(alias + 1, "(") ? withColumns(joined.inside(alias + 1)) : result;
        sources.add(new Source(joined.name(alias), shown.tables(), shown.columns()));
      } else if (joined.is(0, "(")) {
        joins(joined.inside(0), sources, conditions, outer);
      } else if (joined.is(0, "JSON_TABLE") && joined.is(1, "(")) {
        Phrase arguments = joined.inside(1);
        conditions.add(arguments.until(arguments.find(0, Set.of(","))));
        Set<String> names = withColumns(arguments.inside(arguments.size() - 1)).columns();
        sources.add(new Source(joined.name(joined.is(2, "AS") ? 3 : 2), Set.of(), names));
      } else {
        table(joined, sources);
      }
      conditions.add(joined.from(joined.find(0, Set.of("ON"))));
      // Both sides of the join must have each column of USING.
      for (Phrase column : joined.inside(joined.find(0, Set.of("USING")) + 1).split(",")) {
        int last = Math.max(0, sources.size() - 1);
        column(column, List.of(List.copyOf(sources.subList(0, last))));
        column(column, List.of(List.copyOf(sources.subList(last, sources.size()))));
      }
    }
  }

  /** Whether brackets that start with a query hold a join: {@code ((SELECT 1) a JOIN b)}. */
  private static boolean isJoin(Phrase text) {
    return text.is(0, "(") && text.find(0, BEFORE_TABLE) < text.find(0, Set.of("ORDER", "LIMIT"));
  }

  /** Reads a table's name and its alias. */
  private void table(Phrase text, List<Source> sources) {
    if (!text.isName(0)) {
      return;
    }
    int length = text.nameLength(0);
    ObjectName name =
        length == 1 ? ObjectName.of(text.value(0)) : new ObjectName(text.value(0), text.value(2));
    int next = text.is(length, "PARTITION") ? length + 2 : length;
    next += text.is(next, "AS") ? 1 : 0;
    String alias = text.isName(next) ? text.value(next) : name.name();
    Source common = length == 1 ? commonTables.get(text.name(0)) : null;
    if (common != null) {
      sources.add(new Source(alias, common.tables(), common.columns()));
    } else if (ownTables.contains(fold(name.name()))) {
      sources.add(new Source(alias, Set.of(ObjectName.of("")), Set.of()));
    } else {
      tables.add(name);
      sources.add(Source.of(alias, name));
    }
  }

  /** {@code aliases}: the names of the query's result, where those can be used. */
  private void expressions(Phrase text, List<List<Source>> scopes, Set<String> aliases) {
    for (int i = 0; i < text.size(); i += Math.max(1, text.nameLength(i))) {
      Phrase inside = text.inside(i);
      if (inside.is(0, "SELECT", "WITH") || inside.find(0, SET_OPERATORS) < inside.size()) {
        query(inside, scopes);
      } else if (text.is(i, "(")) {
        expressions(arguments(text.keyword(i - 1), inside), scopes, aliases);
      } else if (text.nameLength(i) > 1 && !text.is(i - 1, "@", "@@")) {
        column(text.from(i), scopes);
      } else if (isColumn(text, i) && !aliases.contains(text.name(i))) {
        column(text.from(i), scopes);
      }
    }
  }

  /** A function's arguments, without a unit or type. */
  private static Phrase arguments(String function, Phrase all) {
    if (function.equals("CONVERT")) {
      return all.until(all.find(0, Set.of(",")));
    }
    return UNIT_FUNCTIONS.contains(function) ? all.from(1) : all;
  }

  /** A name straight after a value is an alias or a keyword, as in {@code INTERVAL 1 DAY}. */
  private boolean isColumn(Phrase text, int at) {
    boolean followsValue = text.isValue(at - 1) || text.is(at - 1, "NULL", "TRUE", "FALSE");
    boolean startsLiteral =
        text.is(at, "DATE", "TIME", "TIMESTAMP") && text.has(at + 1, TokenKind.STRING);
    boolean placeForColumn = !followsValue && !BEFORE_NO_COLUMN.contains(text.keyword(at - 1));
    boolean isOtherName = startsLiteral || variables.contains(text.name(at));
    return text.isName(at) && placeForColumn && !isOtherName;
  }

  /** Notes the column that a phrase starts with, unless that is a function. */
  private void column(Phrase text, List<List<Source>> scopes) {
    int length = text.nameLength(0);
    if (length == 0 || text.is(length, "(") || text.is(length - 1, "*")) {
      return;
    }
    String qualifier = length == 1 ? null : text.value(length - 3);
    columns.add(new ColumnUse(text.name(length - 1), narrowed(scopes, qualifier)));
  }

  private List<List<Source>> narrowed(List<List<Source>> scopes, @Nullable String qualifier) {
    if (qualifier == null) {
      return scopes;
    }
    return Stream.concat(scopes.stream(), Stream.of(rows))
        .map(
            scope -> scope.stream().filter(one -> one.alias().equalsIgnoreCase(qualifier)).toList())
        .filter(scope -> !scope.isEmpty())
        .limit(1)
        .toList();
  }
}
