package dev.schemadiff.model.internal.replay;

import static dev.schemadiff.model.internal.catalog.Value.Null.NULL;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.model.internal.catalog.CatalogReader;
import dev.schemadiff.model.internal.catalog.Session;
import dev.schemadiff.model.internal.catalog.Value;
import dev.schemadiff.model.internal.catalog.Value.Unknown;
import dev.schemadiff.model.internal.expr.Expr.Variable;
import dev.schemadiff.model.internal.flavor.SqlMode;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.parse.SetParser;
import dev.schemadiff.model.internal.replay.ExecutionPaths.Path;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Calls stored procedures and functions. */
final class RoutineCalls {
  private static final int MAX_DEPTH = 32;
  private static final int NO_SUCH_ROUTINE = 1305;
  private static final Pattern MAY_RUN_DDL =
      Pattern.compile("(?i)\\b(CREATE|ALTER|DROP|RENAME|EXECUTE|CALL)\\b");

  /** A parameter of a routine or cursor. */
  record Parameter(String name, boolean in, boolean out, Local.Type type) {}

  private final Map<Routine, BodyRun> programs = new HashMap<>();
  private final List<Routine> running = new ArrayList<>();

  /** The recursive routines that are being run once for all further depths. */
  private final Set<Routine> summarized = new HashSet<>();

  static List<Parameter> parameters(Tokens list) {
    return list.bracketedListOrNone(
        in -> {
          boolean out = in.atAny("OUT", "INOUT") || in.at("IN", "OUT");
          boolean onlyOut = in.at("OUT");
          in.acceptAny("IN", "INOUT");
          in.accept("OUT");
          String name = fold(in.next().value());
          Local.Type type = Local.Type.of(in.peek().key());
          while (!in.atAny(",", ")")) {
            in.skipBalanced();
          }
          return new Parameter(name, !onlyOut, out, type);
        });
  }

  void procedure(ObjectName name, List<SqlText> arguments, Context context) {
    Routine procedure = findProcedure(name, context).orElse(null);
    if (procedure == null) {
      Unknown result = Value.unknown("what procedure " + name + " returns");
      arguments.stream()
          .filter(argument -> argument.text().matches("@[\\w$.]+"))
          .forEach(argument -> Assignments.assign(targetOf(argument), result, context));
      return;
    }
    List<Parameter> parameters = parameters(procedure.parameters().text().tokens());
    if (arguments.size() > parameters.size()) {
      throw context.at().error("procedure " + name + " takes fewer arguments");
    }
    List<Value> values = new ArrayList<>(arguments.stream().map(context::evaluate).toList());
    while (values.size() < parameters.size()) {
      values.add(Value.unknown("parameter " + quote(parameters.get(values.size()).name())));
    }
    call(
        procedure,
        name,
        values,
        context,
        block -> {
          for (int i = 0; i < arguments.size(); i++) {
            if (parameters.get(i).out()) {
              Value result = context.in(block).local(parameters.get(i).name()).orElseThrow();
              Assignments.assign(targetOf(arguments.get(i)), result, context);
            }
          }
        });
  }

  /** Calls a procedure with arguments of which nothing is known. */
  void procedure(ObjectName name, Unknown argument, Context context) {
    findProcedure(name, context)
        .ifPresent(
            procedure -> {
              int count = parameters(procedure.parameters().text().tokens()).size();
              call(procedure, name, Collections.nCopies(count, argument), context, block -> {});
            });
  }

  /** The result of a stored function, if there is one of that name. */
  Optional<Value> function(ObjectName name, List<Value> arguments, Context context) {
    return context
        .reader()
        .routine(ObjectKind.FUNCTION, name)
        .filter(function -> function.unmodelled().isEmpty() && !function.aggregate())
        .filter(
            function ->
                parameters(function.parameters().text().tokens()).size() == arguments.size())
        .map(
            function -> {
              Block block = call(function, name, arguments, context, ended -> {});
              return context.in(block).local(BodyRun.RESULT).orElseThrow();
            });
  }

  /** Nothing is returned for a procedure that cannot be run, but is known to run no DDL. */
  private static Optional<Routine> findProcedure(ObjectName name, Context context) {
    CatalogReader reader = context.reader();
    String qualifier = requireNonNullElse(name.database(), "");
    Routine found =
        reader
            .routine(ObjectKind.PACKAGE_BODY, ObjectName.of(qualifier))
            .or(() -> reader.routine(ObjectKind.PROCEDURE, name))
            .orElse(null);
    if (found == null) {
      // The server's own procedures, such as mysql.rds_set_configuration, change no schema.
      if (reader.databaseOf(name).filter(InformationSchema::isSystemDatabase).isEmpty()) {
        missing(name, context);
      }
      return Optional.empty();
    }
    Optional<String> unmodelled = found.unmodelled();
    if (unmodelled.isEmpty()) {
      return Optional.of(found);
    }
    if (MAY_RUN_DDL.matcher(found.text().text()).find()) {
      throw context
          .at()
          .unknowable(
              "schemadiff cannot tell what DDL " + found.key() + " runs, as " + unmodelled.get());
    }
    Assignments.forgetThoseSetIn(
        found.text().text(), Value.unknown(found.key().toString()), context);
    return Optional.empty();
  }

  /**
   * Calls a procedure that the source does not define. It may have been created by other means, so
   * even a handler that catches the error gets a warning.
   */
  private static void missing(ObjectName name, Context context) {
    String message = "there is no procedure " + name;
    if (Handlers.failIfHandled(NO_SUCH_ROUTINE, message, context)) {
      context
          .interpreter()
          .catalog
          .warn(
              Code.ASSUMED_OUTCOME,
              context.at(),
              message + ", so this call is taken to fail and to set off a handler");
      return;
    }
    CatalogReader reader = context.reader();
    List<String> known =
        reader.databaseOf(name).stream()
            .flatMap(database -> reader.objectsIn(database).stream())
            .filter(object -> object.kind() == ObjectKind.PROCEDURE)
            .map(SchemaObject::name)
            .toList();
    throw context
        .at()
        .missing(
            message + ", so schemadiff cannot tell what DDL this runs; create it before this call",
            name.name(),
            known)
        .withCode(NO_SUCH_ROUTINE);
  }

  /** Runs a routine in its own database and sql_mode, and returns the block of its variables. */
  private Block call(
      Routine routine,
      ObjectName name,
      List<Value> arguments,
      Context caller,
      Consumer<Block> afterSuccess) {
    Block block = new Block(caller.block(), Block.Kind.ROUTINE, null);
    ExecutionPaths paths = caller.paths();
    // A recursion whose depth depends on rows is run once more, for any arguments.
    Unknown any = running.contains(routine) ? paths.doubt().map(Value::unknown).orElse(null) : null;
    declareVariables(routine, arguments, any, caller.in(block));
    if (any != null) {
      Assignments.forgetThoseSetIn(routine.text().text(), any, caller);
      if (!summarized.add(routine)) {
        afterSuccess.accept(block);
        return block;
      }
    }
    if (block.depth > MAX_DEPTH) {
      throw caller.at().unknowable("these calls are nested deeper than the limit of " + MAX_DEPTH);
    }
    Session session = caller.session();
    String database = session.currentDatabase().orElse(null);
    SqlMode mode = session.dialect().mode();
    Runnable leave = () -> session.enter(database, mode, caller.at());
    session.enter(
        caller.reader().databaseOf(name).orElseThrow(),
        routine.text().dialect().mode(),
        caller.at());
    running.add(routine);
    try {
      programs
          .computeIfAbsent(routine, unused -> new BodyRun(routine.text(), routine.body().start()))
          .run(caller.in(block));
      paths.arrive(block.leaving, caller.at());
    } finally {
      running.remove(running.size() - 1);
      leave.run();
    }
    if (any != null) {
      summarized.remove(routine);
    }
    afterSuccess.accept(block);
    block.failures.forEach(failure -> raiseInCaller(failure, leave, caller));
    return block;
  }

  /**
   * Goes on with the paths that have left a routine with an error, so that the caller's handlers
   * can catch it.
   */
  private static void raiseInCaller(Block.Failure failure, Runnable leave, Context caller) {
    ExecutionPaths paths = caller.paths();
    List<Path> others = new ArrayList<>();
    paths.jumpTo(others);
    paths.arrive(failure.paths(), caller.at());
    leave.run();
    Handlers.raise(failure.condition(), caller);
    paths.arrive(others, caller.at());
  }

  private static void declareVariables(
      Routine routine, List<Value> arguments, @Nullable Unknown instead, Context context) {
    List<Parameter> parameters = parameters(routine.parameters().text().tokens());
    for (int i = 0; i < parameters.size(); i++) {
      Parameter parameter = parameters.get(i);
      Value value = instead != null ? instead : parameter.in() ? arguments.get(i) : NULL;
      context.paths().set(context.block().declare(parameter.name(), -1, parameter.type()), value);
    }
    if (routine.kind() == ObjectKind.FUNCTION) {
      Column result = routine.result();
      Local.Type type = Local.Type.of(result == null ? "" : result.type().kind().name());
      context
          .paths()
          .set(context.block().declare(BodyRun.RESULT, -1, type), instead != null ? instead : NULL);
    }
  }

  private static Variable targetOf(SqlText argument) {
    return SetParser.target(argument.tokens());
  }
}
