package dev.schemadiff.model.internal.replay;

import static dev.schemadiff.model.internal.catalog.Value.Null.NULL;
import static dev.schemadiff.model.internal.catalog.Value.Numeric.FALSE;
import static dev.schemadiff.model.internal.catalog.Value.Numeric.TRUE;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.catalog.CatalogReader;
import dev.schemadiff.model.internal.catalog.Value;
import dev.schemadiff.model.internal.catalog.Value.Cause;
import dev.schemadiff.model.internal.catalog.Value.Comparing;
import dev.schemadiff.model.internal.catalog.Value.Numeric;
import dev.schemadiff.model.internal.catalog.Value.Text;
import dev.schemadiff.model.internal.catalog.Value.Unknown;
import dev.schemadiff.model.internal.expr.Expr.CastType;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Operator;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.SettingName;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Comparisons, logic, arithmetic and conversions, on values that may be NULL or unknown. */
final class Operators {
  private static final int MAX_COMBINATIONS = 64;
  private static final int MAX_DIGITS = 81;
  private static final Pattern LEADING_NUMBER =
      Pattern.compile("\\s*([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,2})?)");

  private Operators() {}

  static Value value(Literal literal) {
    if (literal.isBinary()) {
      return Value.unknown("a hexadecimal or bit literal");
    }
    return switch (literal.kind()) {
      case NULL -> NULL;
      case NUMBER -> new Numeric(number(Value.of(literal.value())));
      default ->
          new Text(
              literal.value(),
              literal.introducer() == CharacterSet.BINARY
                  ? Comparing.EXACTLY_BY_COLLATE
                  : Comparing.IGNORING_CASE);
    };
  }

  static Literal literal(Value known) {
    if (known.isNull()) {
      return Literal.NULL;
    }
    return known instanceof Numeric ? Literal.number(known.text()) : Literal.string(known.text());
  }

  /** A known value as a number. A string counts as the number that it starts with, or 0. */
  static BigDecimal number(Value known) {
    if (known instanceof Numeric numeric) {
      return numeric.number();
    }
    Matcher start = LEADING_NUMBER.matcher(known.text());
    return start.lookingAt() ? new BigDecimal(start.group(1)) : BigDecimal.ZERO;
  }

  static Optional<Unknown> firstUnknown(List<Value> values) {
    for (Value value : values) {
      if (value instanceof Unknown unknown) {
        return Optional.of(unknown);
      }
    }
    return Optional.empty();
  }

  /** Applies a function of known values to each combination of what the arguments may be. */
  static Value onEachChoice(List<Value> arguments, Function<List<Value>, Value> function) {
    Unknown unknown = firstUnknown(arguments).orElse(null);
    if (unknown == null) {
      return function.apply(arguments);
    }
    for (Value argument : arguments) {
      if (argument instanceof Unknown each && each.hasGaps()) {
        return each.anything();
      }
    }
    return combinations(arguments)
        .map(all -> Value.oneOf(all.stream().map(function).toList(), unknown.cause()))
        .orElse(unknown.anything());
  }

  /** Each way to take one choice of each value, unless there are too many. */
  static Optional<List<List<Value>>> combinations(List<Value> values) {
    List<List<Value>> all = List.of(List.of());
    for (Value value : values) {
      if (all.size() * value.choices().size() > MAX_COMBINATIONS) {
        return Optional.empty();
      }
      all =
          all.stream()
              .flatMap(
                  start ->
                      value.choices().stream()
                          .map(choice -> Stream.concat(start.stream(), Stream.of(choice)).toList()))
              .toList();
    }
    return Optional.of(all);
  }

  /** As {@link #onEachChoice}, for a function that gives NULL if any argument is NULL. */
  static Value strictly(List<Value> arguments, Function<List<Value>, Value> function) {
    return arguments.contains(NULL)
        ? NULL
        : onEachChoice(arguments, known -> known.contains(NULL) ? NULL : function.apply(known));
  }

  /** 1, 0 or NULL, or a choice of them. */
  private static Value truth(Value value) {
    if (value instanceof Unknown unknown && unknown.hasGaps()) {
      return Value.oneOf(List.of(TRUE, FALSE, NULL), unknown.cause());
    }
    return strictly(List.of(value), known -> Value.of(number(known.get(0)).signum() != 0));
  }

  /** 1 or 0, or a choice of both. */
  static Value isTrue(Value value) {
    return onEachChoice(List.of(truth(value)), known -> Value.of(known.contains(TRUE)));
  }

  static Value not(Value value) {
    return strictly(List.of(truth(value)), known -> Value.of(known.contains(FALSE)));
  }

  /** AND or OR. {@code 0 AND x} is 0 whatever x is. */
  static Value connect(Operator operator, Value left, Value right) {
    Value decisive = Value.of(operator == Operator.OR);
    return onEachChoice(
        List.of(truth(left), truth(right)),
        known -> known.contains(decisive) ? decisive : known.contains(NULL) ? NULL : known.get(0));
  }

  static Value apply(Operator operator, List<Value> operands, CatalogReader reader) {
    Value first = operands.get(0);
    Value last = operands.get(operands.size() - 1);
    return switch (operator) {
      case IS_TRUE -> isTrue(first);
      case IS_NOT_TRUE -> not(isTrue(first));
      case IS_FALSE -> isTrue(not(first));
      case IS_NOT_FALSE -> not(isTrue(not(first)));
      case IS_NULL, IS_NOT_NULL ->
          onEachChoice(
              operands, known -> Value.of(known.get(0).isNull() == (operator == Operator.IS_NULL)));
      case XOR ->
          strictly(
              operands.stream().map(Operators::truth).toList(),
              known -> Value.of(Collections.frequency(known, TRUE) % 2 == 1));
      case NULL_SAFE_EQUAL ->
          onEachChoice(
              operands,
              known ->
                  known.contains(NULL)
                      ? Value.of(known.get(0).equals(known.get(1)))
                      : compare(Operator.EQUAL, known.get(0), known.get(1), reader));
      case BETWEEN ->
          connect(
              Operator.AND,
              compare(Operator.GREATER_OR_EQUAL, first, operands.get(1), reader),
              compare(Operator.LESS_OR_EQUAL, first, last, reader));
      case NOT_BETWEEN -> not(apply(Operator.BETWEEN, operands, reader));
      case NOT_LIKE -> not(apply(Operator.LIKE, operands, reader));
      case NOT_REGEXP -> not(apply(Operator.REGEXP, operands, reader));
      case LIKE, REGEXP ->
          strictly(
              operands,
              known -> nameInDoubt(known, reader).orElseGet(() -> matches(operator, known)));
      case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL ->
          compare(operator, first, last, reader);
      default -> strictly(operands, known -> arithmetic(operator, known));
    };
  }

  static Value compare(Operator operator, Value left, Value right, CatalogReader reader) {
    return strictly(
        List.of(left, right),
        known -> {
          int order = order(known.get(0), known.get(1));
          Value result =
              Value.of(
                  switch (operator) {
                    case EQUAL -> order == 0;
                    case NOT_EQUAL -> order != 0;
                    case LESS -> order < 0;
                    case LESS_OR_EQUAL -> order <= 0;
                    case GREATER -> order > 0;
                    default -> order >= 0;
                  });
          return order == 0 ? result : nameInDoubt(known, reader).orElse(result);
        });
  }

  /** {@code table_schema = 'shop'} may or may not hold where nothing names the database. */
  private static Optional<Value> nameInDoubt(List<Value> compared, CatalogReader reader) {
    for (int side = 0; side < 2; side++) {
      String other = compared.get(1 - side).text();
      if (reader.isStandInName(compared.get(side).text())
          && mayNameDefaultDatabase(other, reader)) {
        reader.noteAskedFor(other);
        Message reason =
            Message.of(
                "whether the database is called " + quote(other) + " (",
                SettingName.DATABASE,
                " gives its name)");
        return Optional.of(TRUE.or(FALSE, new Cause(reason, null)));
      }
    }
    return Optional.empty();
  }

  private static boolean mayNameDefaultDatabase(String name, CatalogReader reader) {
    return !name.isEmpty()
        && !InformationSchema.isSystemDatabase(name)
        && !reader.databases().contains(name);
  }

  /** The order of two known values. NULL comes first. */
  static int order(Value left, Value right) {
    if (left.isNull() || right.isNull()) {
      return Boolean.compare(right.isNull(), left.isNull());
    }
    if (left instanceof Numeric || right instanceof Numeric) {
      return number(left).compareTo(number(right));
    }
    return comparing(List.of(left, right)).isExact()
        ? left.text().compareTo(right.text())
        : left.text().compareToIgnoreCase(right.text());
  }

  /** A form of the values that is equal where GROUP BY and DISTINCT take them as equal. */
  static List<Value> identity(List<Value> values) {
    return values.stream()
        .map(
            value ->
                value instanceof Text text
                    ? Value.of(text.comparing().isExact() ? text.text() : fold(text.text()))
                    : value)
        .toList();
  }

  /** A string that compares as those do which it is made from. */
  static Value textLike(List<Value> sources, String text) {
    return new Text(text, comparing(sources));
  }

  static Comparing comparing(List<Value> values) {
    Comparing strongest = Comparing.IGNORING_CASE;
    for (Value value : values) {
      if (value instanceof Text text && text.comparing().compareTo(strongest) > 0) {
        strongest = text.comparing();
      }
    }
    return strongest;
  }

  static Value collate(Value value, String collation) {
    Comparing comparing =
        collation.endsWith("_ci")
            ? Comparing.IGNORING_CASE_BY_COLLATE
            : Comparing.EXACTLY_BY_COLLATE;
    return value instanceof Text text ? new Text(text.text(), comparing) : value;
  }

  static Value cast(Value value, CastType target) {
    String type = target.type();
    if (type.equals("CHAR") && value instanceof Unknown unknown && unknown.hasGaps()) {
      return value;
    }
    return strictly(
        List.of(value),
        known -> {
          Value from = known.get(0);
          if (type.startsWith("CHAR")) {
            int length = type.equals("CHAR") ? Integer.MAX_VALUE : lengthOf(type);
            return new Text(
                from.text().substring(0, Math.min(length, from.text().length())),
                target.charset() == CharacterSet.BINARY
                    ? Comparing.EXACTLY_BY_COLLATE
                    : Comparing.IGNORING_CASE);
          }
          if (type.startsWith("DECIMAL")) {
            return new Numeric(number(from).setScale(lengthOf(type), RoundingMode.HALF_UP));
          }
          if (type.equals("SIGNED") || (type.equals("UNSIGNED") && number(from).signum() >= 0)) {
            return new Numeric(
                number(from)
                    .setScale(0, from instanceof Text ? RoundingMode.DOWN : RoundingMode.HALF_UP));
          }
          return type.equals("DATE") ? Dates.dateOf(from) : Value.unknown("a cast to " + type);
        });
  }

  /** The last number in a type's brackets. */
  private static int lengthOf(String type) {
    return Integer.parseInt(type.replaceAll(".*[(,]|\\)", ""));
  }

  /** The functions that compare or round, if {@code name} is one. */
  static Optional<Value> call(String name, List<Value> arguments, CatalogReader reader) {
    Function<List<Value>, Value> function =
        switch (name + "/" + arguments.size()) {
          case "strcmp/2" -> known -> Value.of(Integer.signum(order(known.get(0), known.get(1))));
          case "round/2", "truncate/2" ->
              known -> {
                int digits = Math.max(-MAX_DIGITS, Math.min(30, number(known.get(1)).intValue()));
                BigDecimal number = number(known.get(0));
                return new Numeric(
                    number.setScale(
                        Math.min(digits, number.scale()),
                        name.equals("round") ? RoundingMode.HALF_UP : RoundingMode.DOWN));
              };
          default -> null;
        };
    if (name.equals("greatest") || name.equals("least")) {
      Comparator<Value> order = Operators::order;
      function = known -> Collections.max(known, name.equals("least") ? order.reversed() : order);
    }
    if (name.equals("nullif") && arguments.size() == 2) {
      return Optional.of(
          onEachChoice(
              arguments,
              known ->
                  compare(Operator.EQUAL, known.get(0), known.get(1), reader).equals(TRUE)
                      ? NULL
                      : known.get(0)));
    }
    return function == null || arguments.isEmpty()
        ? Optional.empty()
        : Optional.of(strictly(arguments, function));
  }

  private static Value matches(Operator operator, List<Value> known) {
    boolean exact = comparing(known).isExact();
    String text = known.get(0).text();
    String pattern = known.get(1).text();
    if (operator == Operator.LIKE) {
      String escape = known.size() > 2 ? known.get(2).text() : "\\";
      if (!escape.equals("\\")) {
        pattern = pattern.replace("\\", "\\\\");
        pattern =
            escape.isEmpty()
                ? pattern
                : pattern.replaceAll(Pattern.quote(escape) + "(.)", "\\\\$1");
      }
      return Value.of(
          exact ? Names.isLike(text, pattern) : Names.isLike(fold(text), fold(pattern)));
    }
    try {
      // Java has no classes such as [[:digit:]], and would read them as something else.
      if (!pattern.contains("[:")) {
        return Value.of(
            Pattern.compile(pattern, exact ? 0 : Pattern.CASE_INSENSITIVE).matcher(text).find());
      }
    } catch (PatternSyntaxException unreadable) {
      return Value.unknown("a regular expression that schemadiff cannot read");
    }
    return Value.unknown("a regular expression with a character class");
  }

  private static Value arithmetic(Operator operator, List<Value> known) {
    BigDecimal a = number(known.get(0));
    BigDecimal b = number(known.get(known.size() - 1));
    boolean divides = Set.of(Operator.DIVIDE, Operator.DIV, Operator.MODULO).contains(operator);
    if (divides && b.signum() == 0) {
      return NULL;
    }
    BigDecimal result =
        switch (operator) {
          case NEGATE -> a.negate();
          case ADD -> a.add(b);
          case SUBTRACT -> a.subtract(b);
          case MULTIPLY -> a.multiply(b);
          case DIVIDE -> a.divide(b, Math.max(0, a.scale()) + 4, RoundingMode.HALF_UP);
          case DIV -> a.divide(b, 0, RoundingMode.DOWN);
          case MODULO -> a.remainder(b);
          default -> null;
        };
    return result == null || result.precision() + Math.abs(result.scale()) > MAX_DIGITS
        ? Value.unknown("an operation that schemadiff does not work out")
        : new Numeric(result);
  }
}
