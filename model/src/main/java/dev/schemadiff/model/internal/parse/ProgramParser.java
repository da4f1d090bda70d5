package dev.schemadiff.model.internal.parse;

import static dev.schemadiff.model.internal.flavor.Capability.AGGREGATE_FUNCTIONS;
import static dev.schemadiff.model.internal.flavor.Capability.DUALITY_VIEWS;
import static dev.schemadiff.model.internal.flavor.Capability.LIBRARIES;
import static dev.schemadiff.model.internal.flavor.Capability.PACKAGES;
import static dev.schemadiff.model.internal.flavor.Capability.PROGRAM_IF_NOT_EXISTS;
import static dev.schemadiff.model.internal.flavor.Capability.ROLES_AS_DEFINERS;
import static dev.schemadiff.model.internal.flavor.Capability.TRIGGER_UPDATE_OF;
import static dev.schemadiff.model.internal.flavor.Capability.VIEW_IF_NOT_EXISTS;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.model.internal.expr.Evaluator;
import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.expr.ExpressionParser;
import dev.schemadiff.model.internal.expr.Functions;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.query.Query;
import dev.schemadiff.model.internal.schema.Body;
import dev.schemadiff.model.internal.schema.Comments;
import dev.schemadiff.model.internal.schema.Event;
import dev.schemadiff.model.internal.schema.Interval;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterEvent;
import dev.schemadiff.model.internal.syntax.Statement.CreateEvent;
import dev.schemadiff.model.internal.syntax.Statement.CreateTrigger;
import dev.schemadiff.model.internal.syntax.Statement.CreateView;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.syntax.Statement.PassOver;
import dev.schemadiff.model.internal.syntax.Statement.TriggerPlace;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Origin;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads views, triggers and events, and leaves routines to {@link RoutineParser}. */
final class ProgramParser {
  /** What may stand between CREATE and the kind of object. */
  record Prefix(
      View.Algorithm algorithm, @Nullable String definer, boolean invoker, boolean duality) {}

  private ProgramParser() {}

  static Prefix prefix(Tokens in) {
    View.Algorithm algorithm =
        in.accept("ALGORITHM", "=") ? in.oneOf(View.Algorithm.class) : View.Algorithm.UNDEFINED;
    String definer = in.accept("DEFINER", "=") ? account(in) : null;
    boolean invoker = in.accept("SQL", "SECURITY") && isInvoker(in);
    boolean duality =
        in.accept(DUALITY_VIEWS, "JSON", "DUALITY")
            || in.accept(DUALITY_VIEWS, "JSON", "RELATIONAL", "DUALITY");
    return new Prefix(algorithm, definer, invoker, duality);
  }

  /** Whether the kind of a view or stored program is ahead. */
  static boolean atKind(Tokens in) {
    return in.atAny("VIEW", "PROCEDURE", "FUNCTION", "TRIGGER", "EVENT", "LIBRARY", "PACKAGE");
  }

  static ObjectKind kind(Tokens in) {
    if (in.accept(PACKAGES, "PACKAGE")) {
      return in.accept("BODY") ? ObjectKind.PACKAGE_BODY : ObjectKind.PACKAGE;
    }
    return in.accept(LIBRARIES, "LIBRARY")
        ? ObjectKind.LIBRARY
        : ObjectKind.valueOf(in.next().key());
  }

  static boolean isInvoker(Tokens in) {
    return in.oneOf("DEFINER", "INVOKER").equals("INVOKER");
  }

  private static String account(Tokens in) {
    if (in.atAny("CURRENT_USER", "CURRENT_ROLE")) {
      String current = in.next().key();
      in.accept("(", ")");
      return current;
    }
    String user = quote(in.nameOrString());
    if (!in.accept("@")) {
      return in.flavor().has(ROLES_AS_DEFINERS) ? user : user + "@`%`";
    }
    StringBuilder host = new StringBuilder(in.next().value());
    boolean isQuoted =
        in.peek(-1).kind() == TokenKind.QUOTED_NAME || in.peek(-1).kind() == TokenKind.STRING;
    // A host without quotes, such as db-1.example, is several tokens with no space between them.
    while (!isQuoted && !in.atEnd() && in.peek().start() == in.peek(-1).end()) {
      isQuoted = in.at(TokenKind.QUOTED_NAME) || in.at(TokenKind.STRING);
      host.append(in.next().value());
    }
    return user + "@" + quote(fold(host.toString()));
  }

  static Statement create(Tokens in, boolean replace, Prefix prefix) {
    Origin origin = in.origin();
    boolean aggregate = in.accept("AGGREGATE");
    ObjectKind kind = aggregate ? ObjectKind.valueOf(in.oneOf("FUNCTION")) : kind(in);
    int start = in.position();
    IfPresent ifPresent = StatementParser.ifPresent(in, replace);
    if (ifPresent == IfPresent.SKIP && kind != ObjectKind.EVENT) {
      in.flavor()
          .require(
              kind == ObjectKind.VIEW ? VIEW_IF_NOT_EXISTS : PROGRAM_IF_NOT_EXISTS,
              in.since(start));
    }
    ObjectName name = ExpressionParser.objectName(in);
    if (kind == ObjectKind.FUNCTION && in.at("RETURNS")) {
      in.skipStatement();
      return new PassOver(
          "loadable function "
              + name
              + " is not compared: it belongs to the server, not to a schema");
    }
    if (aggregate) {
      in.flavor().require(AGGREGATE_FUNCTIONS, in.since(start));
    }
    return switch (kind) {
      case VIEW -> new CreateView(name, ifPresent, false, view(in, name, prefix, origin));
      case TRIGGER -> trigger(in, name, ifPresent, prefix, origin);
      case EVENT -> new CreateEvent(name, ifPresent, event(in, name, prefix, origin));
      default ->
          RoutineParser.create(in, kind, name, ifPresent, aggregate, prefix.definer(), origin);
    };
  }

  static Statement alter(Tokens in, Prefix prefix) {
    Origin origin = in.origin();
    ObjectKind kind = kind(in);
    ObjectName name = ExpressionParser.objectName(in);
    if (kind == ObjectKind.VIEW) {
      return new CreateView(name, IfPresent.REPLACE, true, view(in, name, prefix, origin));
    }
    if (kind == ObjectKind.EVENT) {
      return eventClauses(in, name, prefix);
    }
    return RoutineParser.alter(in, kind, name);
  }

  private static View view(Tokens in, ObjectName name, Prefix prefix, Origin origin) {
    List<String> columns = in.at("(") ? in.bracketedList(Tokens::name) : List.of();
    in.expect("AS");
    if (!CreateTableParser.atQuery(in)) {
      throw in.expected("a query");
    }
    int start = in.position();
    Batch lead = in.lineSoFar();
    while (!in.atStatementEnd() && !atCheckOption(in)) {
      in.skipBalanced();
    }
    Query query = Query.unbound(in.textSince(start), columns, lead);
    View.CheckOption checkOption = View.CheckOption.NONE;
    if (in.accept("WITH")) {
      checkOption = in.accept("LOCAL") ? View.CheckOption.LOCAL : View.CheckOption.CASCADED;
      in.accept("CASCADED");
      in.expect("CHECK", "OPTION");
    }
    return new View(
        name.name(),
        prefix.definer(),
        prefix.algorithm(),
        prefix.invoker(),
        prefix.duality(),
        checkOption,
        query,
        origin);
  }

  private static boolean atCheckOption(Tokens in) {
    return in.at("WITH") && (in.peek(1).is("CHECK") || in.peek(2).is("CHECK"));
  }

  private static Statement trigger(
      Tokens in, ObjectName name, IfPresent ifPresent, Prefix prefix, Origin origin) {
    String moment = in.oneOf("BEFORE", "AFTER") + " " + in.oneOf("INSERT", "UPDATE", "DELETE");
    List<String> columns =
        in.accept(TRIGGER_UPDATE_OF, "OF") ? in.commaList(inner -> fold(inner.name())) : List.of();
    in.expect("ON");
    ObjectName table = ExpressionParser.objectName(in);
    in.expect("FOR", "EACH", "ROW");
    TriggerPlace place =
        in.atAny("FOLLOWS", "PRECEDES")
            ? new TriggerPlace(in.next().is("FOLLOWS"), in.nameOrString())
            : null;
    Trigger trigger =
        new Trigger(
            name.name(),
            prefix.definer(),
            table.name(),
            moment,
            columns,
            0,
            FlowParser.placedBody(in),
            origin);
    return new CreateTrigger(name.in(table.database()), ifPresent, trigger, place);
  }

  private static Event event(Tokens in, ObjectName name, Prefix prefix, Origin origin) {
    if (!in.at("ON", "SCHEDULE")) {
      throw in.expected("ON SCHEDULE");
    }
    AlterEvent stated = eventClauses(in, name, prefix);
    Body body = stated.body();
    if (body == null) {
      throw in.expected("DO");
    }
    return new Event(
        name.name(),
        prefix.definer(),
        requireNonNull(stated.schedule()),
        Boolean.TRUE.equals(stated.preserve()),
        requireNonNullElse(stated.status(), Event.Status.ENABLE),
        Comments.storedOrNone(stated.comment()),
        body,
        origin);
  }

  private static AlterEvent eventClauses(Tokens in, ObjectName name, Prefix prefix) {
    Event.Schedule schedule = in.accept("ON", "SCHEDULE") ? schedule(in) : null;
    Boolean preserve = null;
    if (in.accept("ON", "COMPLETION")) {
      preserve = !in.accept("NOT");
      in.expect("PRESERVE");
    }
    ObjectName renameTo = in.accept("RENAME", "TO") ? ExpressionParser.objectName(in) : null;
    Event.Status status = null;
    if (in.accept("DISABLE", "ON", "SLAVE") || in.accept("DISABLE", "ON", "REPLICA")) {
      status = Event.Status.DISABLE_ON_SLAVE;
    } else if (in.atAny("ENABLE", "DISABLE")) {
      status = Event.Status.valueOf(in.next().key());
    }
    String comment = in.accept("COMMENT") ? in.string() : null;
    return new AlterEvent(
        name,
        prefix.definer(),
        schedule,
        preserve,
        renameTo,
        status,
        comment,
        in.accept("DO") ? FlowParser.placedBody(in) : null);
  }

  private static Event.Schedule schedule(Tokens in) {
    if (in.oneOf("AT", "EVERY").equals("AT")) {
      return new Event.Schedule(null, time(in), null);
    }
    return new Event.Schedule(
        interval(in), in.accept("STARTS") ? time(in) : null, in.accept("ENDS") ? time(in) : null);
  }

  private static Expression time(Tokens in) {
    return ExpressionParser.tableExpression(in, ExpressionParser::arithmetic);
  }

  static Interval interval(Tokens in) {
    Located<Expression> amount = in.located(ProgramParser::time);
    Literal value =
        new Evaluator(ZoneOffset.UTC)
            .evaluate(amount.value().meaning())
            .orElseThrow(() -> amount.at().error("an interval must be a constant"));
    String unit = Functions.unit(in).text();
    boolean isOneNumber = value.kind() == Expr.LiteralKind.NUMBER && !unit.contains("_");
    // EVERY 1.5 HOUR is stored as 2 HOUR, but a fraction of a second is cut off.
    RoundingMode rounding = unit.equals("SECOND") ? RoundingMode.DOWN : RoundingMode.HALF_UP;
    boolean hasFraction = isOneNumber && value.value().matches("-?\\d*\\.\\d+");
    return Interval.of(
        hasFraction
            ? new BigDecimal(value.value()).setScale(0, rounding).toString()
            : value.value(),
        unit);
  }
}
