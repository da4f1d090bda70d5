package dev.schemadiff.model.internal.rules.column;

import static dev.schemadiff.model.internal.flavor.Capability.ADJUSTS_NOW_PRECISION;
import static dev.schemadiff.model.internal.flavor.Capability.BLOB_DEFAULTS;
import static dev.schemadiff.model.internal.flavor.Capability.DROP_DEFAULT_KEEPS_NOW;
import static dev.schemadiff.model.internal.flavor.Capability.DROP_DEFAULT_LEAVES_NONE;
import static dev.schemadiff.model.internal.flavor.Capability.EXPRESSION_DEFAULTS;
import static dev.schemadiff.model.internal.flavor.Capability.EXPRESSION_DEFAULTS_WITHOUT_BRACKETS;
import static dev.schemadiff.model.internal.flavor.Capability.INVISIBLE_COLUMN_NEEDS_DEFAULT;
import static dev.schemadiff.model.internal.flavor.Capability.NEW_DEFAULT_CLEARS_ON_UPDATE;
import static dev.schemadiff.model.internal.flavor.Capability.ON_UPDATE_IMPLIES_ZERO_DEFAULT;
import static dev.schemadiff.model.internal.flavor.Capability.REFUSES_SETTING_GENERATED_DEFAULT;
import static dev.schemadiff.model.internal.flavor.Capability.TIME_ZONE_OFFSETS;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.LiteralKind;
import dev.schemadiff.model.internal.expr.ExprPrinter;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.expr.Moment;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.SqlMode;
import dev.schemadiff.model.internal.rules.Environment;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ColumnOption;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.Span;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Which defaults a column may have, and the form in which it keeps them. */
public final class DefaultRules {
  private static final Pattern WITH_OFFSET =
      Pattern.compile("(.*:\\d\\d(?:\\.\\d*)?)([-+](?:0\\d|1[0-4]):[0-5]\\d)");

  private DefaultRules() {}

  /** Whether the default is a date with a zero year, month or day, which some modes refuse. */
  public static boolean hasZeroDate(Column column) {
    return dateOf(column).filter(Moment::hasZeroPart).isPresent();
  }

  /** Whether the default is a day such as 30 February, which only ALLOW_INVALID_DATES takes. */
  public static boolean hasInvalidDate(Column column) {
    return dateOf(column)
        .filter(date -> !date.hasZeroPart() && date.toDateTime().isEmpty())
        .isPresent();
  }

  private static Optional<Moment> dateOf(Column column) {
    return isDated(column.type()) && column.defaultValue() instanceof DefaultValue.Constant constant
        ? Moment.parse(((Literal) constant.value().meaning()).value())
        : Optional.empty();
  }

  /** The column after SET DEFAULT or DROP DEFAULT. */
  public static Column set(Column column, DefaultValue value, Span at, Environment environment) {
    requireSettable(column, value, at, environment);
    if (column.generation() != null || column.autoIncrement()) {
      return column;
    }
    boolean drops = value.equals(DefaultValue.NONE);
    boolean replacesNow = column.defaultValue() instanceof DefaultValue.Now;
    if (drops && replacesNow && environment.has(DROP_DEFAULT_KEEPS_NOW)) {
      return column;
    }
    Column.Builder changed = column.toBuilder();
    changed.defaultValue = value;
    if (replacesNow && environment.has(NEW_DEFAULT_CLEARS_ON_UPDATE)) {
      changed.onUpdate = null;
    }
    boolean staysWithoutDefault =
        drops && column.nullable() && environment.has(DROP_DEFAULT_LEAVES_NONE);
    if (!staysWithoutDefault) {
      normalize(changed, at, environment);
    }
    return changed.build();
  }

  private static void requireSettable(
      Column column, DefaultValue value, Span at, Environment environment) {
    if (column.generation() != null
        && !value.equals(DefaultValue.NONE)
        && environment.has(REFUSES_SETTING_GENERATED_DEFAULT)) {
      throw invalid(column.name(), "a generated column has no default", at);
    }
    if (column.type().kind().isLargeObject() && !environment.has(EXPRESSION_DEFAULTS)) {
      throw invalid(column.name(), "a " + column.type() + " has no default to set or drop", at);
    }
    if (column.generatedAs() != null && value instanceof DefaultValue.Constant constant) {
      // The server checks the value before it ignores it.
      constant((Literal) constant.value().written(), column.toBuilder(), at, environment);
    }
  }

  /** Brings the default and ON UPDATE of a column to their stored form, or refuses them. */
  static void normalize(Column.Builder column, Span at, Environment environment) {
    if (column.onUpdate != null) {
      if (!column.type.kind().isDateTime()) {
        throw invalid(column.name, "only a TIMESTAMP or DATETIME can have ON UPDATE", at);
      }
      column.onUpdate = withColumnsPrecision(column.onUpdate, column, at, environment);
    }
    DefaultValue value =
        environment.has(EXPRESSION_DEFAULTS_WITHOUT_BRACKETS)
            ? withoutBrackets(column.defaultValue)
            : column.defaultValue;
    if (column.generation != null || column.autoIncrement) {
      // The server overlooks DEFAULT TRUE and DEFAULT FALSE on an AUTO_INCREMENT column.
      boolean overlooked =
          column.autoIncrement
              && value instanceof DefaultValue.Constant constant
              && ((Literal) constant.value().written()).kind() == LiteralKind.BOOLEAN;
      if (!(value instanceof DefaultValue.Special) && !overlooked) {
        throw invalid(column.name, "a generated or AUTO_INCREMENT column has no default", at);
      }
      value = DefaultValue.NONE;
    } else if (value instanceof DefaultValue.Now now) {
      value = now(now, column, at, environment);
    } else if (value instanceof DefaultValue.Constant constant) {
      value = constant((Literal) constant.value().written(), column, at, environment);
    } else if (value.equals(DefaultValue.NULL) && !column.nullable) {
      throw invalid(column.name, "it is NOT NULL", at);
    } else if (value.equals(DefaultValue.NONE)) {
      value = unstated(column, environment);
    }
    column.defaultValue = value;
  }

  /** The default of a column whose definition gives none. */
  private static DefaultValue unstated(Column.Builder column, Environment environment) {
    if (column.nullable) {
      return environment.described() ? DefaultValue.NULL_OR_NONE : DefaultValue.NULL;
    }
    return unstatedForNotNull(column, environment.flavor());
  }

  /**
   * The same for a NOT NULL column. That is none, but MariaDB gives a {@code TEXT COMPRESSED} the
   * empty string, and a column with ON UPDATE the zero date.
   */
  static DefaultValue unstatedForNotNull(Column.Builder column, Flavor flavor) {
    if (column.options.containsKey(ColumnOption.COMPRESSED) && column.type.kind().isTextOrBlob()) {
      return new DefaultValue.Computed(Expression.of(Literal.string("")));
    }
    return column.onUpdate != null && flavor.has(ON_UPDATE_IMPLIES_ZERO_DEFAULT)
        ? zeroDate(column.type)
        : DefaultValue.NONE;
  }

  static DefaultValue zeroDate(DataType type) {
    return new DefaultValue.Constant(
        Expression.of(Literal.string(Moment.ZERO.text(type.fractionDigits()))));
  }

  /** To MariaDB, {@code DEFAULT (1)} is {@code DEFAULT 1}. */
  private static DefaultValue withoutBrackets(DefaultValue value) {
    if (!(value instanceof DefaultValue.Computed computed)) {
      return value;
    }
    Expr meaning = computed.expression().meaning();
    if (meaning instanceof Literal literal) {
      return literal.equals(Literal.NULL)
          ? DefaultValue.NULL
          : new DefaultValue.Constant(
              Expression.of(
                  computed.expression().written() instanceof Literal written ? written : literal));
    }
    if (meaning instanceof Call call && call.name().equals("now")) {
      String digits = call.arguments().isEmpty() ? "0" : ExprPrinter.print(call.arguments().get(0));
      return digits.matches("\\d") ? new DefaultValue.Now(Integer.parseInt(digits)) : value;
    }
    return value;
  }

  private static DefaultValue now(
      DefaultValue.Now now, Column.Builder column, Span at, Environment environment) {
    if (column.type.kind().isDateTime()) {
      return withColumnsPrecision(now, column, at, environment);
    }
    if (!environment.has(EXPRESSION_DEFAULTS_WITHOUT_BRACKETS)) {
      throw invalid(
          column.name, "only a TIMESTAMP or DATETIME can default to CURRENT_TIMESTAMP", at);
    }
    return new DefaultValue.Computed(
        Expression.of(Call.of("now", Literal.number(now.precision())), environment.flavor()));
  }

  /**
   * CURRENT_TIMESTAMP must have as many digits as its column. MariaDB allows fewer, and mends more
   * or none.
   */
  private static DefaultValue.Now withColumnsPrecision(
      DefaultValue.Now now, Column.Builder column, Span at, Environment environment) {
    int digits = column.type.fractionDigits();
    if (now.precision() != digits && !environment.has(ADJUSTS_NOW_PRECISION)) {
      throw invalid(column.name, "it needs " + new DefaultValue.Now(digits), at);
    }
    return now.precision() == 0 || now.precision() > digits ? new DefaultValue.Now(digits) : now;
  }

  private static DefaultValue constant(
      Literal written, Column.Builder column, Span at, Environment environment) {
    if (column.type.kind().isLargeObject()) {
      if (environment.has(BLOB_DEFAULTS)) {
        return new DefaultValue.Computed(Expression.of(written, environment.flavor()));
      }
      if (environment.mode().isStrict() || !written.value().isEmpty()) {
        throw invalid(column.name, "a " + column.type + " cannot have a literal default", at);
      }
      environment.explain(
          at,
          () ->
              "column "
                  + quote(column.name)
                  + ": the empty default of a "
                  + column.type
                  + " is ignored");
      return column.nullable ? DefaultValue.NULL : DefaultValue.NONE;
    }
    Optional<Literal> local = inSessionZone(written, column.type, environment);
    Expression stored =
        StoredValue.of(local.orElse(written), column.type, column.collation, environment.flavor())
            .orElseThrow(
                () ->
                    invalid(
                        column.name,
                        column.type + " cannot hold " + ExprPrinter.print(written),
                        at));
    if (!((Literal) stored.meaning()).value().equals(written.value())) {
      environment.explain(
          at,
          () ->
              "column "
                  + quote(column.name)
                  + ": default "
                  + ExprPrinter.print(written)
                  + " is stored as "
                  + ExprPrinter.print(stored.meaning()));
    }
    return new DefaultValue.Constant(
        local.isPresent() ? new Expression(written, stored.meaning()) : stored);
  }

  /**
   * A time with an offset, such as {@code '2020-01-01 00:00:00+00:00'}, is stored as the session's
   * local time. It is printed as written, since the server's time zone may only be assumed.
   */
  private static Optional<Literal> inSessionZone(
      Literal written, DataType type, Environment environment) {
    if (!isDated(type) || !environment.has(TIME_ZONE_OFFSETS)) {
      return Optional.empty();
    }
    Matcher parts = WITH_OFFSET.matcher(written.value());
    if (!parts.matches()) {
      return Optional.empty();
    }
    return Moment.parse(parts.group(1))
        .flatMap(Moment::toDateTime)
        .map(
            time ->
                time.atOffset(ZoneOffset.of(parts.group(2)))
                    .atZoneSameInstant(environment.zone())
                    .toLocalDateTime())
        .map(time -> Literal.string(Moment.of(time).text(6)));
  }

  private static boolean isDated(DataType type) {
    return type.kind().isDateTime() || type.kind() == TypeKind.DATE;
  }

  /** The server checks every column's default at each ALTER, not only those that change. */
  public static void check(TableDraft draft) {
    SqlMode mode = draft.environment.mode();
    for (Column column : draft.table.columns) {
      if (column.invisible()
          && column.needsValueInInsert()
          && draft.environment.has(INVISIBLE_COLUMN_NEEDS_DEFAULT)) {
        throw draft
            .spanOf(column)
            .error("invisible column " + quote(column.name()) + " needs a default");
      }
      Optional<Moment> date = dateOf(column);
      if (date.isEmpty() || draft.environment.described()) {
        continue;
      }
      String flag = date.get().isZeroDate() ? "NO_ZERO_DATE" : "NO_ZERO_IN_DATE";
      if (date.get().hasZeroPart() && mode.isStrict() && mode.has(flag)) {
        throw invalid(
            column.name(),
            "its date has zeros, which sql_mode " + flag + " refuses",
            draft.spanOf(column));
      }
      if (hasInvalidDate(column) && !mode.has("ALLOW_INVALID_DATES")) {
        throw invalid(column.name(), "there is no such day", draft.spanOf(column));
      }
    }
  }

  private static Refusal invalid(String column, String why, Span at) {
    return at.error("invalid default for column " + quote(column) + ": " + why);
  }
}
