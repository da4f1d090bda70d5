package dev.schemadiff.internal.run;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.script.ScriptWriter;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.live.Queries;
import dev.schemadiff.model.internal.print.StatementPrinter;
import dev.schemadiff.model.internal.query.Query;
import dev.schemadiff.model.internal.schema.Body;
import dev.schemadiff.model.internal.schema.Event;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterDatabase;
import dev.schemadiff.model.internal.syntax.Statement.AlterEvent;
import dev.schemadiff.model.internal.syntax.Statement.CreateDatabase;
import dev.schemadiff.model.internal.syntax.Statement.CreateEvent;
import dev.schemadiff.model.internal.syntax.Statement.CreateRoutine;
import dev.schemadiff.model.internal.syntax.Statement.CreateTrigger;
import dev.schemadiff.model.internal.syntax.Statement.CreateView;
import dev.schemadiff.model.internal.syntax.Statement.DropDatabase;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.SettingName;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rewrites steps so that they reach nothing outside the scratch databases, and run nothing. */
final class ScratchStatements {
  private static final Set<Engine> LOCAL_ENGINES =
      Set.of(
          Engine.INNODB,
          Engine.MYISAM,
          Engine.ARIA,
          Engine.MEMORY,
          Engine.BLACKHOLE,
          Engine.CSV,
          Engine.MERGE,
          new Engine("ARCHIVE"),
          new Engine("ROCKSDB"));
  private static final Set<TableOption> OUTSIDE =
      Set.of(TableOption.DATA_DIRECTORY, TableOption.INDEX_DIRECTORY, TableOption.CONNECTION);

  private final Scratch scratch;
  private final Queries server;
  private final Flavor flavor;
  private final List<Schema> schemas;

  ScratchStatements(Scratch scratch, Queries server, Flavor flavor, List<Schema> schemas) {
    this.scratch = scratch;
    this.server = server;
    this.flavor = flavor;
    this.schemas = schemas;
    schemas.stream()
        .flatMap(schema -> schema.all(Table.class).stream())
        .filter(table -> reachesOut(table.object()))
        .findFirst()
        .ifPresent(
            table -> {
              throw refusal("table " + table.name() + " keeps its data outside its database");
            });
  }

  private static boolean reachesOut(Table table) {
    Stream<Partition> partitions =
        Stream.ofNullable(table.partitioning())
            .flatMap(all -> all.partitions().stream())
            .flatMap(
                partition ->
                    Stream.concat(Stream.of(partition), partition.subpartitions().stream()));
    return !LOCAL_ENGINES.contains(table.engine())
        || Stream.concat(Stream.of(table.options()), partitions.map(Partition::options))
            .anyMatch(
                options ->
                    !Collections.disjoint(options.keySet(), OUTSIDE)
                        || !options
                            .getOrDefault(TableOption.TABLESPACE, TableOption.TABLESPACE.reset())
                            .equals(TableOption.TABLESPACE.reset()));
  }

  private static SchemaException refusal(String why) {
    return Messages.error(
        Code.NOT_SUPPORTED,
        Messages.PROGRAM,
        why + ", so it cannot be rehearsed; leave it out with ",
        SettingName.EXCLUDE);
  }

  /** The statements of a step, with those that set the session up for it and put it back. */
  List<String> statements(Step step) throws SQLException {
    Statement statement = step.statement();
    if (statement instanceof Statement.InsertRows || statement instanceof Statement.FillColumn) {
      return onRows(step);
    }
    Statement inner = program(statement).or(() -> database(statement)).orElse(statement);
    if (statement instanceof CreateView create) {
      inner = new CreateView(name(create.name()), create.ifPresent(), false, view(create));
    }
    Step confined =
        step.bare(inner, step.database() == null ? null : scratch.nameFor(step.database()));
    if (!inner.equals(statement)
        || program(statement).isPresent()
        || statement instanceof CreateView) {
      return new ScriptWriter(flavor).statements(List.of(confined));
    }
    // In what is left, which we print whole, a name before a dot is always a database's.
    String sql = new StatementPrinter(flavor).print(statement);
    SqlText text = new SqlText(sql, Dialect.stock(flavor));
    List<Token> tokens = text.tokenList();
    List<Token> qualifiers =
        IntStream.range(0, tokens.size() - 1)
            .filter(i -> tokens.get(i).isWordOrName() && tokens.get(i + 1).is("."))
            .mapToObj(tokens::get)
            .toList();
    boolean dangling = qualifiers.stream().anyMatch(token -> !isOwn(token.value()));
    return new ScriptWriter(flavor)
            .statements(List.of(dangling ? confined.setting("foreign_key_checks", "0") : confined))
            .stream()
            .map(each -> each.equals(sql) ? requalified(sql, qualifiers) : each)
            .toList();
  }

  /**
   * The old tables are empty in a rehearsal, so a seed row may lack its parent. It is inserted
   * unchecked, and deleted again. An INSERT that would fire a trigger is left out.
   */
  private List<String> onRows(Step step) {
    ObjectName table = step.table().orElseThrow();
    Step confined =
        step.bare(
            step.statement(), step.database() == null ? null : scratch.nameFor(step.database()));
    boolean isSeed =
        step.statement() instanceof Statement.InsertRows insert && !insert.rows().isEmpty();
    if (step.statement() instanceof Statement.InsertRows && !isSeed && hasTrigger(table)) {
      return List.of();
    }
    String sql = new StatementPrinter(flavor).print(step.statement());
    List<Token> tokens = new SqlText(sql, Dialect.stock(flavor)).tokenList();
    // Before a dot there may be a table's name here. That of a function can only be a database's.
    List<Token> qualifiers =
        IntStream.range(0, tokens.size() - 3)
            .filter(i -> tokens.get(i).isWordOrName() && tokens.get(i + 1).is("."))
            .filter(
                i ->
                    tokens.get(i + 3).is("(")
                        || isOwnObject(
                            new ObjectName(tokens.get(i).value(), tokens.get(i + 2).value())))
            .mapToObj(tokens::get)
            .toList();
    List<String> statements = new ArrayList<>();
    for (String each :
        new ScriptWriter(flavor)
            .statements(List.of(isSeed ? confined.setting("foreign_key_checks", "0") : confined))) {
      statements.add(each.equals(sql) ? requalified(sql, qualifiers) : each);
      if (isSeed && each.equals(sql)) {
        statements.add("TRUNCATE TABLE " + name(table));
      }
    }
    return statements;
  }

  private boolean isOwnObject(ObjectName name) {
    return schemas.stream()
        .anyMatch(
            schema ->
                Stream.of(ObjectKind.values())
                    .anyMatch(kind -> schema.find(kind, name).isPresent()));
  }

  private boolean hasTrigger(ObjectName table) {
    return schemas.stream()
        .flatMap(schema -> schema.all(Trigger.class).stream())
        .anyMatch(trigger -> trigger.object().table().equals(table.name()));
  }

  private Optional<Statement> database(Statement statement) {
    if (statement instanceof CreateDatabase create) {
      return Optional.of(
          new CreateDatabase(scratch.nameFor(create.name()), IfPresent.FAIL, create.settings()));
    }
    if (statement instanceof AlterDatabase alter) {
      return Optional.of(
          new AlterDatabase(
              scratch.nameFor(requireNonNullElse(alter.name(), Schema.UNNAMED)), alter.settings()));
    }
    return statement instanceof DropDatabase drop
        ? Optional.of(new DropDatabase(scratch.nameFor(drop.name()), false))
        : Optional.empty();
  }

  /**
   * Moves a stored program to its scratch database, and disables an event. A trigger or procedure
   * needs no more: a rehearsal writes no row that could fire it, and calls nothing.
   */
  private Optional<Statement> program(Statement statement) {
    if (statement instanceof CreateTrigger create) {
      return Optional.of(
          new CreateTrigger(
              name(create.name()), create.ifPresent(), create.trigger(), create.place()));
    }
    if (statement instanceof CreateRoutine create) {
      return Optional.of(
          new CreateRoutine(
              name(create.name()),
              create.ifPresent(),
              inert(create.routine()),
              create.resultCharset()));
    }
    if (statement instanceof CreateEvent create) {
      return Optional.of(
          new CreateEvent(
              name(create.name()),
              create.ifPresent(),
              create.event().withState(Event.Status.DISABLE, create.event().comment())));
    }
    return statement instanceof AlterEvent alter
        ? Optional.of(
            new AlterEvent(
                name(alter.name()),
                alter.definer(),
                alter.schedule(),
                alter.preserve(),
                null,
                Event.Status.DISABLE,
                alter.comment(),
                alter.body()))
        : Optional.empty();
  }

  /**
   * A server may call a function while it prepares a view. So the body goes inside {@code IF
   * FALSE}, where the server still parses it but never runs it.
   */
  private static Routine inert(Routine routine) {
    SqlText text = routine.text();
    if (routine.kind() != ObjectKind.PROCEDURE && routine.unmodelled().isPresent()) {
      throw refusal(routine.key() + " cannot be kept from running");
    }
    return routine.kind() != ObjectKind.FUNCTION
        ? routine
        : routine.with(
            copy ->
                copy.body =
                    Body.of(
                        new SqlText(
                            "BEGIN IF FALSE THEN\n" + text.text() + "\n; END IF; RETURN NULL; END",
                            text.dialect())));
  }

  /**
   * In a query a name before a dot may be a table's, so it counts as a database's only if that has
   * such an object.
   */
  private View view(CreateView create) throws SQLException {
    View view = create.view();
    List<Token> tokens = view.text().tokenList();
    List<Token> qualifiers = new ArrayList<>();
    for (int i = 0; i + 2 < tokens.size(); i++) {
      boolean isQualifier = tokens.get(i).isWordOrName() && tokens.get(i + 1).is(".");
      boolean followsDot = i > 0 && tokens.get(i - 1).is(".");
      if (!isQualifier || followsDot) {
        continue;
      }
      ObjectName name = new ObjectName(tokens.get(i).value(), tokens.get(i + 2).value());
      if (isOwnObject(name)) {
        qualifiers.add(tokens.get(i));
      } else if (existsOnServer(name)) {
        throw refusal("view " + create.name() + " reads " + name + ", which is outside the schema");
      }
    }
    return view.with(
        view.name(),
        view.algorithm(),
        Query.unbound(
            new SqlText(requalified(view.text().text(), qualifiers), view.text().dialect()),
            view.query().columns()));
  }

  private boolean existsOnServer(ObjectName name) throws SQLException {
    String database = String.valueOf(name.database());
    String where =
        "%s_schema = "
            + Queries.literal(database)
            + " AND %s_name = "
            + Queries.literal(name.name());
    return !database.equalsIgnoreCase("information_schema")
        && !server
            .column(
                "SELECT 1 FROM information_schema.tables WHERE "
                    + where.replace("%s_", "table_")
                    + " UNION SELECT 1 FROM information_schema.routines WHERE "
                    + where.replace("%s_", "routine_"))
            .isEmpty();
  }

  private boolean isOwn(String database) {
    return schemas.stream().anyMatch(schema -> schema.databases().containsKey(database));
  }

  private ObjectName name(ObjectName name) {
    return new ObjectName(scratch.nameFor(Schema.databaseOf(name)), name.name());
  }

  private String requalified(String sql, List<Token> qualifiers) {
    StringBuilder text = new StringBuilder(sql);
    for (int i = qualifiers.size() - 1; i >= 0; i--) {
      text.replace(
          qualifiers.get(i).start(),
          qualifiers.get(i).end(),
          quote(scratch.nameFor(qualifiers.get(i).value())));
    }
    return text.toString();
  }
}
