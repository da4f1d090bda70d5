package dev.schemadiff.model.internal.replay;

import static dev.schemadiff.model.internal.catalog.Value.Null.NULL;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.catalog.Value;
import dev.schemadiff.model.internal.catalog.Value.Numeric;
import dev.schemadiff.model.internal.catalog.Value.Unknown;
import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.Keyword;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.Phrase;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Works out COUNT, MIN, MAX, SUM and GROUP_CONCAT. */
final class Aggregates {
  private static final Set<String> WORKED_OUT =
      Set.of("count", "min", "max", "sum", "group_concat");
  private static final Set<String> OTHERS =
      Set.of(
          "avg",
          "bit_and",
          "bit_or",
          "bit_xor",
          "json_arrayagg",
          "json_objectagg",
          "std",
          "stddev_samp",
          "variance",
          "var_samp");

  private final List<Expr> arguments = new ArrayList<>();
  private boolean distinct;
  private List<Expr> order = List.of();
  private String separator = ",";

  /** The parser wraps DISTINCT around the first argument, and the other clauses around the last. */
  private Aggregates(Call call) {
    call.arguments().forEach(argument -> arguments.add(withoutClauses(argument)));
  }

  static boolean isAggregate(Call call) {
    return WORKED_OUT.contains(call.name()) || OTHERS.contains(call.name());
  }

  static boolean occurIn(Expr expr) {
    return expr.all(Call.class).stream().anyMatch(Aggregates::isAggregate);
  }

  static Value of(Call call, List<RowScope> group, Expressions expressions) {
    return new Aggregates(call).over(call.name(), group, expressions);
  }

  private Expr withoutClauses(Expr argument) {
    List<Expr> parts = argument instanceof Phrase phrase ? phrase.parts() : List.of();
    if (parts.contains(new Keyword("DISTINCT"))) {
      distinct = true;
      return parts.get(1);
    }
    if (parts.contains(new Keyword("ORDER BY"))) {
      order = parts.get(2).children();
      return withoutClauses(parts.get(0));
    }
    if (parts.contains(new Keyword("SEPARATOR")) && parts.get(2) instanceof Literal literal) {
      separator = new String(literal.toBytes(), UTF_8);
      return withoutClauses(parts.get(0));
    }
    return argument;
  }

  private Value over(String name, List<RowScope> group, Expressions expressions) {
    List<Value> values = new ArrayList<>();
    Set<List<Value>> seen = new HashSet<>();
    Unknown doubt = null;
    for (RowScope row : Sorting.of(group, order, (r, key) -> expressions.value(key, r)).sorted()) {
      List<Value> parts = arguments.stream().map(each -> expressions.value(each, row)).toList();
      doubt = doubt == null ? row.doubt() : doubt;
      boolean repeated =
          distinct
              && Operators.firstUnknown(parts).isEmpty()
              && !seen.add(Operators.identity(parts));
      if (!repeated && parts.stream().noneMatch(Value::isNull)) {
        values.add(parts.size() == 1 ? parts.get(0) : TextFunctions.concat(parts));
      }
    }
    if (values.isEmpty()) {
      return name.equals("count") ? Value.of(0) : NULL;
    }
    Unknown unknown = doubt != null ? doubt : Operators.firstUnknown(values).orElse(null);
    if (unknown == null) {
      return ofKnown(name, values);
    }
    // Whichever rows there are, the text starts as one of them does.
    return name.equals("group_concat")
        ? TextFunctions.concat(List.of(Value.oneOf(values, unknown.cause()), unknown.anything()))
        : unknown.anything();
  }

  private Value ofKnown(String name, List<Value> values) {
    return switch (name) {
      case "count" -> Value.of(values.size());
      case "min" -> Collections.min(values, Operators::order);
      case "max" -> Collections.max(values, Operators::order);
      case "sum" ->
          new Numeric(
              values.stream().map(Operators::number).reduce(BigDecimal.ZERO, BigDecimal::add));
      case "group_concat" ->
          Operators.textLike(values, values.stream().map(Value::text).collect(joining(separator)));
      default -> Expressions.notWorkedOut(name);
    };
  }
}
