package dev.schemadiff.model.internal.expr;

import static dev.schemadiff.model.internal.flavor.Capability.STANDARD_LOCALTIME;
import static dev.schemadiff.model.internal.flavor.Capability.SUBSTITUTES_JSON_VALUE_TYPE;

import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.CastType;
import dev.schemadiff.model.internal.expr.Expr.Keyword;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.Operation;
import dev.schemadiff.model.internal.expr.Expr.Phrase;
import dev.schemadiff.model.internal.flavor.Flavor;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The calls that the server stores under another name, or as something else. */
final class FunctionSynonyms {
  private static final Map<String, String> NAMES = new HashMap<>();
  private static final Map<String, String> STANDARD_NAMES =
      Map.of("localtime", "curtime", "localtimestamp", "localtimestamp");
  private static final Set<String> TAKES_PRECISION =
      Set.of("now", "localtimestamp", "curtime", "sysdate", "utc_time", "utc_timestamp");
  private static final Literal ZERO = Literal.number(0);

  static {
    // The first of each group stands for the rest.
    for (String group :
        List.of(
            "now current_timestamp localtime localtimestamp",
            "curdate current_date",
            "curtime current_time",
            "upper ucase",
            "lower lcase",
            "substr substring mid",
            "char_length character_length",
            "length octet_length lengthb",
            "pow power",
            "ceiling ceil",
            "atan atan2",
            "dayofmonth day",
            "sha sha1",
            "user session_user system_user",
            "database schema",
            "std stddev stddev_pop",
            "variance var_pop",
            "json_merge_preserve json_merge",
            "st_astext st_aswkt astext",
            "st_asbinary st_aswkb asbinary",
            "st_geomfromtext st_geometryfromtext geomfromtext",
            "st_geomfromwkb st_geometryfromwkb geomfromwkb",
            "to_vector string_to_vector",
            "from_vector vector_to_string",
            "geomcollection geometrycollection")) {
      List<String> names = List.of(group.split(" ", -1));
      names.forEach(name -> NAMES.put(name, names.get(0)));
    }
  }

  private FunctionSynonyms() {}

  /** Rewrites a call whose arguments are already in their final form. */
  static Expr rewrite(Call call, Flavor flavor) {
    String name = storedName(call.name(), flavor);
    List<Expr> arguments = call.arguments();
    if (arguments.isEmpty()
        || (TAKES_PRECISION.contains(name) && arguments.equals(List.of(ZERO)))) {
      return Call.of(name);
    }
    Expr first = arguments.get(0);
    Expr last = arguments.get(arguments.size() - 1);
    return switch (name + "/" + arguments.size()) {
      case "isnull/1" -> Operation.of(Operator.IS_NULL, first);
      case "mod/2" -> Operation.of(Operator.MODULO, first, last);
      case "regexp_like/2" -> Operation.of(Operator.REGEXP, first, last);
      case "if/3" -> Call.of(name, Meaning.condition(first), arguments.get(1), last);
      case "nvl/2" -> Call.of("ifnull", first, last);
      case "instr/2" -> Call.of("locate", last, first);
      case "round/1", "week/1", "yearweek/1" -> Call.of(name, first, ZERO);
      case "lag/1", "lead/1" -> Call.of(name, first, Literal.number(1));
      case "count/1" -> Call.of(name, first.equals(new Keyword("*")) ? ZERO : first);
      case "json_length/2" -> Call.of(name, Call.of("json_extract", first, last));
      case "json_value/2" ->
          Call.of(
              name, first, flavor.has(SUBSTITUTES_JSON_VALUE_TYPE) ? withReturnType(last) : last);
      default -> dateFunction(name, arguments);
    };
  }

  /**
   * The server stores most date arithmetic with operators: {@code ADDDATE(d, 1)} is {@code d +
   * INTERVAL 1 DAY}.
   */
  private static Expr dateFunction(String name, List<Expr> arguments) {
    Expr first = arguments.get(0);
    Expr last = arguments.get(arguments.size() - 1);
    return switch (name + "/" + arguments.size()) {
      case "weekofyear/1" -> Call.of("week", first, Literal.number(3));
      case "date/1", "time/1" -> cast(first, name.toUpperCase(Locale.ROOT));
      case "timestamp/1" -> cast(first, "DATETIME");
      case "cast_as_year/1" -> cast(first, "YEAR");
      case "date_add/2", "adddate/2" -> Operation.of(Operator.ADD, first, days(last));
      case "date_sub/2", "subdate/2" -> Operation.of(Operator.SUBTRACT, first, days(last));
      case "add_months/2" ->
          Operation.of(Operator.ADD, first, Functions.interval(last, new Keyword("MONTH")));
      case "timestampadd/3" ->
          Operation.of(Operator.ADD, last, Functions.interval(arguments.get(1), first));
      case "datediff/2" ->
          Operation.of(Operator.SUBTRACT, Call.of("to_days", first), Call.of("to_days", last));
      case "from_unixtime/2" -> Call.of("date_format", Call.of(name, first), last);
      default -> new Call(name, arguments);
    };
  }

  private static String storedName(String name, Flavor flavor) {
    Map<String, String> exceptions = flavor.has(STANDARD_LOCALTIME) ? STANDARD_NAMES : Map.of();
    return exceptions.getOrDefault(name, NAMES.getOrDefault(name, name));
  }

  private static Expr withReturnType(Expr path) {
    if (!(path instanceof Phrase phrase)) {
      return Phrase.of(path, new Keyword("RETURNING"), new CastType("CHAR(512)", null, false));
    }
    List<Expr> parts = phrase.parts();
    return parts.get(1).equals(new Keyword("RETURNING"))
        ? path
        : Phrase.of(withReturnType(parts.get(0)), parts.get(1), parts.get(2));
  }

  private static Expr cast(Expr value, String type) {
    return Functions.cast(value, new CastType(type, null, false));
  }

  private static Expr days(Expr amount) {
    return Functions.isInterval(amount) ? amount : Functions.interval(amount, new Keyword("DAY"));
  }
}
