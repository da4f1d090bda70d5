package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.lex.InsertFilter;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.parse.RowTargets;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Which tables a source puts rows into. It follows them through RENAME, DROP and TRUNCATE.
 *
 * <p>The INSERTs themselves are kept only for the tables that {@link #keep} names, as a dump may be
 * of any size. A plan that needs some reads the source a second time.
 */
public final class RowLog {
  /** The start of a comment that says which table takes its ids from which generator. */
  public static final String GENERATOR_COMMENT = "schemadiff: generator ";

  /**
   * An INSERT or REPLACE, with what it means where it stands.
   *
   * @param table null if it is not defined yet, as the files of a folder have no order
   * @param timeZone the session's, if the source has set one
   * @param firesTrigger whether the table has a trigger on INSERT by then
   * @param lacksValues whether it may hold a placeholder that has no value
   */
  public record Insert(
      SqlText text,
      Location at,
      @Nullable Table table,
      CharacterSet clientCharset,
      @Nullable String timeZone,
      boolean firesTrigger,
      boolean lacksValues) {}

  /** The rows of one table. */
  public static final class Rows {
    private final Location first;
    private final Set<String> names = new HashSet<>();
    private final List<Insert> inserts = new ArrayList<>();
    private @Nullable Location otherWrite;

    private Rows(Location first) {
      this.first = first;
    }

    /** The first statement that adds some. */
    public Location first() {
      return first;
    }

    /** What to pass to {@link RowLog#keep}: the names that the table has had in its INSERTs. */
    public Set<String> names() {
      return names;
    }

    public List<Insert> inserts() {
      return inserts;
    }

    /** The first statement other than an INSERT that adds or changes some, such as an UPDATE. */
    public Optional<Location> otherWrite() {
      return Optional.ofNullable(otherWrite);
    }
  }

  private final Catalog catalog;
  private final Map<ObjectName, Rows> tables = new HashMap<>();
  private final Set<ObjectName> emptied = new HashSet<>();
  private final List<Span> generatorComments = new ArrayList<>();
  private Set<String> kept = Set.of();

  RowLog(Catalog catalog) {
    this.catalog = catalog;
  }

  /** Keeps the INSERTs into the tables with these names, in lower case. */
  public void keep(Set<String> names) {
    kept = names;
  }

  /** The rows of a table, by its name with the catalog's name for its database. */
  public Optional<Rows> of(ObjectName table) {
    return Optional.ofNullable(tables.get(table));
  }

  public boolean isEmpty() {
    return tables.isEmpty() && generatorComments.isEmpty();
  }

  /** Whether a statement has deleted all rows of a table, so that it has only the later ones. */
  public boolean wasEmptied(ObjectName table) {
    return emptied.contains(table);
  }

  /** Each from {@link #GENERATOR_COMMENT} to the end of its line. */
  public List<Span> generatorComments() {
    return generatorComments;
  }

  /** The filter for a script's INSERTs, which notes those that it does not keep. */
  public InsertFilter filterFor(Session session) {
    return new InsertFilter() {
      @Override
      public boolean keeps(ObjectName table, Location at) {
        if (kept.contains(fold(table.name()))) {
          return true;
        }
        add(table, () -> at, session);
        return false;
      }
    };
  }

  /** Notes a statement of a script that has just run. */
  public void see(Located<Statement> statement, Session session, boolean hasPlaceholders) {
    Span at = statement.at();
    Statement value = statement.value();
    if (value instanceof Statement.CreateTable create) {
      findGeneratorComments(at);
      if (create.query() != null) {
        add(create.name(), at::location, session).otherWrite = at.location();
      }
    } else if (value instanceof Statement.CreateSequence) {
      findGeneratorComments(at);
    } else if (mayWriteRows(statement)) {
      seeWrite(at, session, hasPlaceholders);
    }
  }

  /** An UPDATE that assigns to a variable has been read as a SET. */
  private static boolean mayWriteRows(Located<Statement> statement) {
    Span at = statement.at();
    boolean isNoDdl =
        statement.value() instanceof Statement.PassOver
            || statement.value() instanceof Statement.SetVariables;
    if (isNoDdl) {
      for (String verb : List.of("INSERT", "REPLACE", "UPDATE", "DELETE", "TRUNCATE", "LOAD")) {
        if (at.batch().text().regionMatches(true, at.start(), verb, 0, verb.length())) {
          return true;
        }
      }
    }
    return false;
  }

  private void seeWrite(Span at, Session session, boolean hasPlaceholders) {
    SqlText text =
        new SqlText(at.batch().text().substring(at.start(), at.end()), session.dialect());
    List<Token> tokens = RowTargets.tokensOf(text);
    for (RowTargets.Target target : RowTargets.of(tokens)) {
      ObjectName name = qualified(target.table(), session);
      switch (target.effect()) {
        case INSERTS -> {
          Rows rows = add(target.table(), at::location, session);
          if (kept.contains(fold(target.table().name()))) {
            rows.inserts.add(insert(text, at, name, session, hasPlaceholders));
          }
        }
        case LOADS -> add(target.table(), at::location, session).otherWrite = at.location();
        case CHANGES ->
            of(name)
                .filter(rows -> rows.otherWrite == null)
                .ifPresent(rows -> rows.otherWrite = at.location());
        case EMPTIES -> {
          tables.remove(name);
          emptied.add(name);
        }
      }
    }
  }

  private Insert insert(
      SqlText text, Span at, ObjectName name, Session session, boolean hasPlaceholders) {
    return new Insert(
        text,
        at.location(),
        catalog.store().table(name).orElse(null),
        session.clientCharset(),
        session
            .get(new Expr.Variable(true, "time_zone"))
            .map(Expr.Literal::value)
            .filter(zone -> !zone.equalsIgnoreCase("SYSTEM"))
            .orElse(null),
        catalog.store().triggersOf(name).stream()
            .anyMatch(trigger -> trigger.moment().contains("INSERT")),
        hasPlaceholders && text.text().contains("${"));
  }

  /** Finding a line takes counting from the start of its batch, which may have thousands. */
  private Rows add(ObjectName written, Supplier<Location> at, Session session) {
    ObjectName name = qualified(written, session);
    Rows rows = tables.get(name);
    if (session.temporaryTables.contains(name)) {
      return new Rows(at.get());
    }
    if (rows == null) {
      rows = new Rows(at.get());
      tables.put(name, rows);
    }
    rows.names.add(fold(written.name()));
    return rows;
  }

  /** The database of an INSERT is no evidence for the name of the default one, so none is noted. */
  private ObjectName qualified(ObjectName written, Session session) {
    String database = session.currentDatabase().orElse(Schema.UNNAMED);
    if (written.database() != null) {
      String stored = catalog.server().stored(written.database());
      database = catalog.isDefaultAlias(stored) ? catalog.defaultDatabase() : stored;
    }
    return new ObjectName(database, catalog.server().stored(written.name()));
  }

  void findGeneratorComments(Span statement) {
    String text = statement.batch().text();
    int at = text.lastIndexOf(GENERATOR_COMMENT, statement.start());
    while (at >= 0) {
      generatorComments.add(new Span(statement.batch(), at, statement.batch().lineEnd(at)));
      at = text.lastIndexOf(GENERATOR_COMMENT, at - 1);
    }
  }

  void renamed(ObjectName from, ObjectName to) {
    Rows rows = tables.remove(from);
    if (rows != null) {
      tables.put(to, rows);
    }
  }

  void dropped(ObjectName table) {
    tables.remove(table);
  }
}
