package dev.schemadiff.internal.keep;

import dev.schemadiff.model.internal.expr.ExprPrinter;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Table;
import java.util.List;
import java.util.Optional;

/** The parts of a column's definition that can be kept one by one. */
enum ColumnAttribute {
  TYPE,
  COLLATION,
  NOT_NULL,
  DEFAULT,
  ON_UPDATE,
  AUTO_INCREMENT,
  GENERATION,
  INVISIBLE,
  COMMENT,
  CHECK;

  /** The attribute in a few words, if a column has it. */
  Optional<String> in(Column column, Table table) {
    return switch (this) {
      case TYPE -> Optional.of(type(column.type()));
      case COLLATION ->
          Optional.ofNullable(column.collation())
              .filter(collation -> !collation.equals(table.collation()))
              .map(collation -> "COLLATE " + collation.name());
      case NOT_NULL -> when(!column.nullable(), "NOT NULL");
      case DEFAULT -> value(column.defaultValue()).map(value -> "DEFAULT " + value);
      case ON_UPDATE -> Optional.ofNullable(column.onUpdate()).map(now -> "ON UPDATE " + now);
      case AUTO_INCREMENT -> when(column.autoIncrement(), "AUTO_INCREMENT");
      case GENERATION -> when(column.generation() != null, "GENERATED");
      case INVISIBLE -> when(column.invisible(), "INVISIBLE");
      case COMMENT -> when(column.comment() != null, "COMMENT");
      case CHECK -> Optional.ofNullable(column.check()).map(check -> "CHECK (" + check + ")");
    };
  }

  /** The members of an ENUM are facts of their own, and a display width is none. */
  private static String type(DataType type) {
    DataType plain = type.kind().isInteger() ? type.withLength(DataType.NONE) : type;
    return plain.withMembers(List.of()).toString();
  }

  private static Optional<String> value(DefaultValue value) {
    if (value instanceof DefaultValue.Constant constant) {
      return Optional.of(ExprPrinter.print(constant.value().meaning()));
    }
    return value instanceof DefaultValue.Computed computed
        ? Optional.of("(" + computed.expression() + ")")
        : when(value instanceof DefaultValue.Now, value.toString());
  }

  private static Optional<String> when(boolean present, String text) {
    return present ? Optional.of(text) : Optional.empty();
  }
}
