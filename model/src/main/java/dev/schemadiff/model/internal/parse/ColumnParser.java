package dev.schemadiff.model.internal.parse;

import static dev.schemadiff.model.internal.flavor.Capability.COLUMN_CHECKS;
import static dev.schemadiff.model.internal.flavor.Capability.EXPRESSION_DEFAULTS;
import static dev.schemadiff.model.internal.flavor.Capability.EXPRESSION_DEFAULTS_WITHOUT_BRACKETS;
import static dev.schemadiff.model.internal.flavor.Capability.INLINE_REFERENCES;
import static dev.schemadiff.model.internal.flavor.Capability.INVISIBLE_COLUMNS;
import static dev.schemadiff.model.internal.flavor.Capability.MYSQL_STORAGE_OPTIONS;
import static dev.schemadiff.model.internal.flavor.Capability.NOT_NULL_GENERATED_COLUMNS;
import static dev.schemadiff.model.internal.flavor.Capability.REF_SYSTEM_ID;
import static dev.schemadiff.model.internal.flavor.Capability.SECONDARY_ENGINES;
import static dev.schemadiff.model.internal.flavor.Capability.SRID_ATTRIBUTE;
import static dev.schemadiff.model.internal.flavor.Capability.STANDARD_LOCALTIME;
import static dev.schemadiff.model.internal.flavor.Capability.SYSTEM_VERSIONING;

import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.expr.ExpressionParser;
import dev.schemadiff.model.internal.expr.LiteralParser;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ColumnOption;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.TableElement;
import dev.schemadiff.model.internal.syntax.TableElement.CheckDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.IgnoredReferences;
import dev.schemadiff.model.internal.syntax.TableElement.IndexDefinition;
import dev.schemadiff.model.internal.text.Origin;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a column's definition, whose attributes may come in any order. */
final class ColumnParser {
  private final Tokens in;
  private final Column.Builder column;
  private final List<TableElement> constraints = new ArrayList<>(0);
  private CharsetSpec charset;
  private boolean statesNullability;
  private boolean writesNull;
  private boolean versioned;
  private boolean primary;
  private boolean unique;

  private ColumnParser(Tokens in) {
    this.in = in;
    Origin origin = in.origin();
    String name = in.name();
    boolean serial = in.accept("SERIAL");
    TypeParser.Type type =
        serial
            ? new TypeParser.Type(
                DataType.of(TypeKind.BIGINT).asUnsigned(), CharsetSpec.NONE, false)
            : TypeParser.type(in);
    column = new Column.Builder(name, type.type());
    column.origin = origin;
    charset = type.charset();
    if (type.compressed()) {
      column.setOption(ColumnOption.COMPRESSED, "zlib");
    }
    if (serial) {
      makeSerial();
    }
  }

  /** The column, then the indexes and constraints that are written on it. */
  static List<TableElement> column(Tokens in) {
    return new ColumnParser(in).read();
  }

  private List<TableElement> read() {
    int start = in.position();
    while (!in.at(",") && attribute()) {
      /* Each call takes one attribute. */
    }
    if (column.generation instanceof Generation.GeneratedAs && (statesNullability || primary)) {
      in.flavor().require(NOT_NULL_GENERATED_COLUMNS, in.since(start));
    }
    List<TableElement> elements = new ArrayList<>(1);
    elements.add(
        new ColumnDefinition(column.build(), charset, statesNullability, writesNull, versioned));
    if (primary || unique) {
      elements.add(
          new IndexDefinition(
              null,
              IndexShape.on(primary ? IndexKind.PRIMARY : IndexKind.UNIQUE, List.of(column.name)),
              column.origin));
    }
    elements.addAll(constraints);
    return elements;
  }

  private boolean attribute() {
    return valueAttribute() || indexOrConstraint() || storageAttribute();
  }

  private boolean valueAttribute() {
    if (in.accept("NOT", "NULL")) {
      setNullable(false);
    } else if (in.accept("NULL")) {
      setNullable(true);
    } else if (in.accept("DEFAULT")) {
      column.defaultValue = defaultValue(in);
    } else if (in.accept("COMMENT")) {
      column.comment = in.string();
    } else if (in.accept("AUTO_INCREMENT")) {
      column.autoIncrement = true;
      setNullable(false);
    } else if (in.accept("COLLATE")) {
      charset = charset.withCollation(in.nameOrString());
    } else if (in.accept("ON", "UPDATE")) {
      column.onUpdate = now(in);
      if (column.onUpdate == null) {
        throw in.expected("CURRENT_TIMESTAMP");
      }
    } else if (in.accept("SERIAL", "DEFAULT", "VALUE")) {
      makeSerial();
    } else if (in.accept("GENERATED", "ALWAYS", "AS") || in.accept("AS")) {
      column.generation = generation();
    } else {
      return visibilityOrVersioning();
    }
    return true;
  }

  private boolean visibilityOrVersioning() {
    if (in.accept(INVISIBLE_COLUMNS, "INVISIBLE")) {
      column.invisible = true;
    } else if (in.accept(INVISIBLE_COLUMNS, "VISIBLE")) {
      column.invisible = false;
    } else if (in.accept(SYSTEM_VERSIONING, "WITH", "SYSTEM", "VERSIONING")) {
      versioned = true;
    } else if (in.accept(SYSTEM_VERSIONING, "WITHOUT", "SYSTEM", "VERSIONING")) {
      column.unversioned = true;
    } else {
      return false;
    }
    return true;
  }

  private boolean indexOrConstraint() {
    if (in.accept("PRIMARY", "KEY") || in.accept("KEY")) {
      primary = true;
      return true;
    }
    if (in.accept("UNIQUE")) {
      in.accept("KEY");
      unique = true;
      return true;
    }
    if (!in.atAny("CONSTRAINT", "CHECK", "REFERENCES")) {
      return false;
    }
    String name = in.accept("CONSTRAINT") && !in.atAny("CHECK", "REFERENCES") ? in.name() : null;
    if (in.at("REFERENCES")) {
      ForeignKeyDefinition foreignKey =
          new ForeignKeyDefinition(
              name, null, IndexAndConstraintParser.reference(in, List.of(column.name)));
      constraints.add(
          in.flavor().has(INLINE_REFERENCES) ? foreignKey : new IgnoredReferences(foreignKey));
    } else if (name == null && in.flavor().has(COLUMN_CHECKS)) {
      column.check = ((CheckDefinition) IndexAndConstraintParser.check(in, null)).condition();
    } else {
      TableElement element = IndexAndConstraintParser.check(in, name);
      constraints.add(
          element instanceof CheckDefinition check
              ? new CheckDefinition(name, check.condition(), check.enforced(), column.name)
              : element);
    }
    return true;
  }

  private boolean storageAttribute() {
    if (in.accept(SRID_ATTRIBUTE, "SRID")) {
      column.setOption(ColumnOption.SRID, in.wholeNumber().toString());
    } else if (in.accept(REF_SYSTEM_ID, "REF_SYSTEM_ID", "=")) {
      column.setOption(ColumnOption.REF_SYSTEM_ID, in.wholeNumber().toString());
    } else if (in.accept(MYSQL_STORAGE_OPTIONS, "COLUMN_FORMAT")) {
      setChoice(ColumnOption.COLUMN_FORMAT, in.oneOf("FIXED", "DYNAMIC", "DEFAULT"));
    } else if (in.accept(MYSQL_STORAGE_OPTIONS, "STORAGE")) {
      setChoice(ColumnOption.STORAGE, in.oneOf("DISK", "MEMORY", "DEFAULT"));
    } else if (in.accept(SECONDARY_ENGINES, "NOT", "SECONDARY")) {
      column.setOption(ColumnOption.NOT_SECONDARY, "1");
    } else if (in.atAny("ENGINE_ATTRIBUTE", "SECONDARY_ENGINE_ATTRIBUTE")) {
      column.setOption(
          ColumnOption.valueOf(in.peek().key()), TableOptionParser.engineAttribute(in));
    } else if (TypeParser.compression(in)) {
      column.setOption(ColumnOption.COMPRESSED, "zlib");
    } else {
      return false;
    }
    return true;
  }

  private void setChoice(ColumnOption option, String value) {
    column.setOption(option, value.equals("DEFAULT") ? null : value);
  }

  private void setNullable(boolean nullable) {
    column.nullable = nullable;
    writesNull |= nullable;
    statesNullability = true;
  }

  private void makeSerial() {
    column.autoIncrement = true;
    unique = true;
    setNullable(false);
  }

  private Generation generation() {
    if (in.accept(SYSTEM_VERSIONING, "ROW")) {
      return in.oneOf(Generation.RowStartOrEnd.class);
    }
    Expression expression = ExpressionParser.bracketed(in);
    in.accept("VIRTUAL");
    return new Generation.GeneratedAs(expression, in.acceptAny("STORED", "PERSISTENT"));
  }

  /** What follows DEFAULT. */
  static DefaultValue defaultValue(Tokens in) {
    int start = in.position();
    DefaultValue.Now now = now(in);
    if (now != null) {
      return now;
    }
    String sign =
        in.atAny("-", "+") && in.peek(1).kind() == TokenKind.NUMBER
            ? in.next().value().replace("+", "")
            : "";
    Literal literal = LiteralParser.literal(in);
    if (literal != null) {
      return literal.equals(Literal.NULL)
          ? DefaultValue.NULL
          : new DefaultValue.Constant(
              Expression.of(sign.isEmpty() ? literal : Literal.number(sign + literal.value())));
    }
    boolean bracketed = in.at("(");
    Expression expression = ExpressionParser.tableExpression(in, ExpressionParser::term);
    in.flavor()
        .require(
            bracketed ? EXPRESSION_DEFAULTS : EXPRESSION_DEFAULTS_WITHOUT_BRACKETS,
            in.since(start));
    return new DefaultValue.Computed(expression);
  }

  private static DefaultValue.@Nullable Now now(Tokens in) {
    if (!acceptNow(in)) {
      return null;
    }
    return new DefaultValue.Now(
        in.at("(") && !in.accept("(", ")") ? in.bracketed(Tokens::count) : 0);
  }

  /** CURRENT_TIMESTAMP or one of its synonyms. */
  private static boolean acceptNow(Tokens in) {
    if (in.at("NOW", "(")) {
      return in.accept("NOW");
    }
    return in.accept("CURRENT_TIMESTAMP")
        || (!in.flavor().has(STANDARD_LOCALTIME) && in.acceptAny("LOCALTIME", "LOCALTIMESTAMP"));
  }
}
