package dev.schemadiff.internal.pull.edit;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.Definer;
import dev.schemadiff.Ignore;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.plan.program.ObjectSteps;
import dev.schemadiff.internal.pull.outline.Written;
import dev.schemadiff.internal.pull.table.TablePrinter;
import dev.schemadiff.internal.pull.text.ServersQuery;
import dev.schemadiff.internal.pull.text.Snippet;
import dev.schemadiff.internal.pull.text.Splices;
import dev.schemadiff.internal.pull.text.Style;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.script.VariableOverrides;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.SqlMode;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.print.StatementPrinter;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.CreateTrigger;
import dev.schemadiff.model.internal.syntax.Statement.CreateView;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.syntax.Statement.TriggerPlace;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the statements that create an object, in the project's style. */
final class ObjectText {
  private final Workspace workspace;
  private final boolean omitsDefiners;

  ObjectText(Workspace workspace) {
    this.workspace = workspace;
    List<Named<Program>> programs = workspace.comparison.fresh().all(Program.class);
    Options options = workspace.comparison.options();
    boolean noneHasOne =
        !programs.isEmpty() && programs.stream().allMatch(one -> one.object().definer() == null);
    omitsDefiners =
        noneHasOne || options.definer() == Definer.CURRENT || options.ignores(Ignore.DEFINERS);
  }

  /**
   * Where and how an object is written.
   *
   * @param name as the statement is to give it
   * @param place for a trigger, its FOLLOWS or PRECEDES
   * @param precedesParent whether a table comes before the parent of one of its foreign keys
   */
  record Site(
      ObjectName name,
      Style style,
      Written.Session session,
      @Nullable TriggerPlace place,
      boolean precedesParent) {}

  /** The statements as whole lines, with those that set the session up and put it back. */
  String script(Mismatch mismatch, Site site) {
    SchemaObject object = requireNonNull(mismatch.after());
    Step step =
        VariableOverrides.fit(
                new ObjectSteps(workspace.source(), workspace.flavor()).of(mismatch.name(), object),
                workspace.source(),
                workspace.comparison.server().variables())
            .get(0);
    Map<String, String> settings = new TreeMap<>(step.settings());
    if (!site.session().checksForeignKeys()) {
      settings.remove("foreign_key_checks");
    } else if (site.precedesParent()) {
      settings.put("foreign_key_checks", "0");
    }
    if (needsOtherMode(object, site) && !settings.containsKey("sql_mode")) {
      settings.put("sql_mode", Quoting.string(dialectOf(object).mode().toString()));
    }
    List<String> statements = withSettings(statements(mismatch, step, site), settings);
    switchDatabase(step, site, statements);
    return statements.stream()
        .map(sql -> workspace.delimited(sql, dialectOf(object), site.session().delimiter()))
        .collect(joining());
  }

  private Dialect dialectOf(SchemaObject object) {
    return object instanceof Program program
        ? program.text().dialect()
        : workspace.style().dialect();
  }

  /** Whether the file's sql_mode at that place would read the text in another way. */
  private boolean needsOtherMode(SchemaObject object, Site site) {
    SqlMode present = site.session().dialect().mode();
    return object instanceof Program
        ? present.changesSyntax() && !present.equals(dialectOf(object).mode())
        : !present.hasBackslashEscapes() || site.session().dialect().isOracle();
  }

  /** Statements between a SET of some session variables and one that puts them back. */
  static List<String> withSettings(List<String> statements, Map<String, String> settings) {
    List<String> all = new ArrayList<>(statements);
    if (!settings.isEmpty()) {
      all.add(0, set(settings, "@schemadiff_%1$s = @@%1$s, %1$s = %2$s"));
      all.add(set(settings, "%1$s = @schemadiff_%1$s"));
    }
    return all;
  }

  private static String set(Map<String, String> settings, String format) {
    return settings.entrySet().stream()
        .map(setting -> format.formatted(setting.getKey(), setting.getValue()))
        .collect(joining(", ", "SET ", ""));
  }

  /** The names in a view's query are looked up in the current database. */
  private static void switchDatabase(Step step, Site site, List<String> statements) {
    String needed = step.database() != null ? step.database() : site.name().database();
    String current = site.session().database();
    if (step.statement() instanceof CreateView && needed != null && !needed.equals(current)) {
      statements.add(0, site.style().words("USE " + quote(needed)));
      if (current != null) {
        statements.add(site.style().words("USE " + quote(current)));
      }
    }
  }

  private List<String> statements(Mismatch mismatch, Step step, Site site) {
    if (mismatch.after() instanceof Table table) {
      TablePrinter printer = new TablePrinter(site.style());
      Collation inherited =
          requireNonNull(workspace.source().databases().get(Schema.databaseOf(mismatch.name())))
              .collation();
      return Stream.concat(
              Stream.of(printer.createTable(site.name(), table, inherited)),
              printer.dropDefaults(site.name(), table.columns()).stream())
          .toList();
    }
    SchemaObject object =
        step.statement() instanceof CreateView create
            ? create.view()
            : requireNonNull(mismatch.after());
    return List.of(
        create(
                site.name(),
                withDefinerAsInFiles(mismatch, object),
                site.place(),
                mismatch.before() == null)
            .text());
  }

  /** A program gets a DEFINER only if it had one, and a new one only if the others have. */
  SchemaObject withDefinerAsInFiles(Mismatch mismatch, SchemaObject object) {
    if (!(object instanceof Program program)) {
      return object;
    }
    Optional<Program> own =
        workspace
            .comparison
            .fresh()
            .find(mismatch.kind(), mismatch.name())
            .map(Program.class::cast);
    if (own.isEmpty()) {
      return omitsDefiners ? program.withDefiner(null) : program;
    }
    boolean differs =
        mismatch.before() instanceof Program before
            && !Objects.equals(before.definer(), program.definer());
    return differs && program.definer() != null
        ? program
        : program.withDefiner(own.get().definer());
  }

  /**
   * The CREATE statement of anything but a table. Its body stays as it is written, unless {@code
   * tidies} and it is a query that a server has written.
   */
  Snippet create(
      ObjectName name, SchemaObject object, @Nullable TriggerPlace place, boolean tidies) {
    Statement statement =
        object instanceof Trigger trigger
            ? new CreateTrigger(name, IfPresent.FAIL, trigger, place)
            : Definitions.create(name, object, IfPresent.FAIL, workspace.flavor());
    String printed = new StatementPrinter(workspace.flavor()).print(statement);
    Style style = new Style(workspace.style().habits(), dialectOf(object));
    if (!(object instanceof Program program)) {
      return style.snippet(style.words(printed));
    }
    String body = program.text().text();
    int start = printed.lastIndexOf(body);
    boolean isServersQuery =
        tidies
            && object instanceof View
            && workspace.comparison.reading().sides().get(0).source().isDescription();
    return withoutCarriageReturns(
        style.snippet(
            style.words(printed.substring(0, start))
                + (isServersQuery ? ServersQuery.tidy(body, style) : body)
                + style.words(printed.substring(start + body.length()))));
  }

  /** A body has the line endings of the client that sent it. In a string, a CR must be kept. */
  private static Snippet withoutCarriageReturns(Snippet sql) {
    if (!sql.text().contains("\r")) {
      return sql;
    }
    Splices splices = new Splices(sql.text());
    for (Token token : sql.tokens()) {
      String text = sql.text().substring(token.start(), token.end());
      if (token.kind() == TokenKind.STRING) {
        splices.replace(token.start(), token.end(), text.replace("\r", "\\r"));
      }
    }
    return sql.with(splices.apply().replaceAll("\r\n?", "\n"));
  }
}
