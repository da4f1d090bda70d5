package dev.schemadiff.internal.lint.table.silent;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.table.InspectedTable;
import dev.schemadiff.internal.lint.table.TableCheck;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.LiteralKind;
import dev.schemadiff.model.internal.expr.ExprPrinter;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.expr.Moment;
import dev.schemadiff.model.internal.rules.column.ColumnLimits;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.AlterClause.SetDefault;
import dev.schemadiff.model.internal.text.Located;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Finds the columns whose type, default or ON UPDATE is not what is written. */
public final class ChangedColumns implements TableCheck {
  private static final Rule TEXT =
      new Rule(
          "varchar-stored-as-text",
          Level.WARNING,
          Rule.Group.IGNORED,
          "A `VARCHAR` or `VARBINARY` is too long, and is stored as a `TEXT` or `BLOB`. The"
              + " server does this outside strict mode, and in strict mode refuses the column. Its"
              + " length is then no limit. The fix states the type.",
          Example.of("CREATE TABLE notes (id INT PRIMARY KEY, body VARCHAR(70000));"));

  private static final Rule ON_UPDATE =
      new Rule(
          "implicit-on-update",
          Level.WARNING,
          Rule.Group.IGNORED,
          "A `TIMESTAMP` has `ON UPDATE CURRENT_TIMESTAMP`, which nobody has written. The"
              + " first such column of a table gets it, and the same default, while"
              + " `explicit_defaults_for_timestamp` is off, as it is in MySQL 5.7 and before"
              + " MariaDB 10.10. Every `UPDATE` then overwrites a column such as `created_at`. The"
              + " fix takes the clause away; if it is meant, write it.",
          Example.of("CREATE TABLE orders (id INT PRIMARY KEY, created_at TIMESTAMP);")
              .with("flavor", "mysql-5.7"));

  private static final Rule DEFAULT =
      new Rule(
          "changed-default",
          Level.WARNING,
          Rule.Group.IGNORED,
          "A column's default is another value than is written. The server rounds a number"
              + " or a time that the type cannot hold, and MySQL ignores the empty default of a"
              + " `TEXT` or `BLOB` outside strict mode. For an `ENUM`, a number without quotes is"
              + " a position, and not a member.",
          Example.of("CREATE TABLE fees (id INT PRIMARY KEY, rate DECIMAL(4,2) DEFAULT 0.125);"));

  @Override
  public List<Rule> rules() {
    return List.of(TEXT, ON_UPDATE, DEFAULT);
  }

  @Override
  public void check(InspectedTable inspected) {
    List<Column> withoutDefault = new ArrayList<>();
    for (Column column : inspected.table().columns()) {
      Optional<Located<Column>> definition = inspected.written().column(column);
      if (definition.isEmpty()) {
        continue;
      }
      Column written = definition.get().value();
      checkType(column, written, inspected);
      checkOnUpdate(column, written, inspected);
      if (written.defaultValue() instanceof DefaultValue.Constant constant
          && constant.value().written() instanceof Literal literal) {
        if (column.defaultValue() instanceof DefaultValue.Constant stored) {
          checkDefault(
              column,
              definition.get().with(literal),
              (Literal) stored.value().meaning(),
              inspected);
        } else if (column.defaultValue() instanceof DefaultValue.Special
            && column.type().kind().isLargeObject()) {
          withoutDefault.add(column);
        }
      }
    }
    if (!withoutDefault.isEmpty()) {
      inspected.report(
          inspected.onColumns(
              DEFAULT,
              withoutDefault,
              "an empty default, which " + inspected.flavor() + " ignores on a TEXT or BLOB"),
          withoutDefault.stream().map(inspected::modify).toList());
    }
  }

  private static void checkType(Column column, Column written, InspectedTable inspected) {
    if (!written.type().kind().isSizedString() || !column.type().kind().isTextOrBlob()) {
      return;
    }
    if ((long) written.type().length() * inspected.narrowest(column).bytesPerCharacter()
        > ColumnLimits.MAX_ROW_BYTES) {
      Subject subject = inspected.subject().column(column.name());
      inspected.report(
          TEXT.finding(
              subject,
              subject
                  + " is too long for a "
                  + written.type()
                  + ", and is stored as "
                  + column.type()),
          List.of(inspected.modify(column)));
    }
  }

  private static void checkOnUpdate(Column column, Column written, InspectedTable inspected) {
    DefaultValue.Now now = column.onUpdate();
    if (now == null || written.onUpdate() != null) {
      return;
    }
    Subject subject = inspected.subject().column(column.name());
    Column fixed =
        column.with(
            copy -> {
              copy.onUpdate = null;
              copy.defaultValue =
                  column.defaultValue().equals(DefaultValue.NONE) ? now : column.defaultValue();
            });
    inspected.report(
        ON_UPDATE.finding(
            subject,
            subject
                + " gets ON UPDATE "
                + now
                + ", as it is the first TIMESTAMP and explicit_defaults_for_timestamp is off"),
        List.of(inspected.modify(fixed)));
  }

  private static void checkDefault(
      Column column, Located<Literal> written, Literal stored, InspectedTable inspected) {
    if (!isAnotherValue(column.type(), written.value(), stored)) {
      return;
    }
    Subject subject = inspected.subject().column(column.name());
    Literal meant =
        column.type().kind() == TypeKind.ENUM ? Literal.string(written.value().value()) : stored;
    inspected.report(
        DEFAULT
            .finding(
                subject,
                "the default "
                    + ExprPrinter.print(written.value())
                    + " of "
                    + subject
                    + " is stored as "
                    + ExprPrinter.print(stored))
            .at(written.at()),
        List.of(
            new SetDefault(column.name(), new DefaultValue.Constant(Expression.of(meant)), false)));
  }

  /** Another spelling of one value, such as 1.50 for '1.5', is no change. */
  private static boolean isAnotherValue(DataType type, Literal written, Literal stored) {
    if (written.value().equals(stored.value()) || written.isBinary()) {
      return false;
    }
    if (type.kind() == TypeKind.ENUM) {
      return written.kind() == LiteralKind.NUMBER && type.members().contains(written.value());
    }
    if (type.kind().isInteger() || type.scale() != DataType.NONE) {
      return differ(written, stored, ChangedColumns::number);
    }
    if (type.kind() == TypeKind.TIME) {
      return differ(written, stored, text -> Moment.timeText(text, -1, false));
    }
    return type.kind().family() == TypeKind.Family.TEMPORAL
        && differ(written, stored, Moment::parse);
  }

  /** Whether both can be read, and are then unequal. */
  private static boolean differ(
      Literal written, Literal stored, Function<String, Optional<?>> read) {
    Optional<?> wanted = read.apply(written.value());
    return wanted.isPresent()
        && read.apply(stored.value()).filter(value -> !value.equals(wanted.get())).isPresent();
  }

  private static Optional<BigDecimal> number(String text) {
    try {
      return Optional.of(new BigDecimal(text.strip()).stripTrailingZeros());
    } catch (NumberFormatException | ArithmeticException e) {
      return Optional.empty();
    }
  }
}
