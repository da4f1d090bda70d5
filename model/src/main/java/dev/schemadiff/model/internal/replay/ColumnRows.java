package dev.schemadiff.model.internal.replay;

import static dev.schemadiff.model.internal.catalog.Value.Null.NULL;
import static dev.schemadiff.model.internal.flavor.Capability.COLUMN_DEFAULTS_SHOWN_AS_SQL;
import static dev.schemadiff.model.internal.flavor.Capability.COMMAS_IN_COLUMN_EXTRA;
import static dev.schemadiff.model.internal.flavor.Capability.DROPS_DISPLAY_WIDTHS;
import static dev.schemadiff.model.internal.flavor.Capability.GENERATION_EXPRESSION_IS_NULLABLE;
import static dev.schemadiff.model.internal.flavor.Capability.INFORMATION_SCHEMA_FROM_DATA_DICTIONARY;
import static dev.schemadiff.model.internal.flavor.Capability.UNDERCOUNTS_DIGITS_OF_UNSIGNED_MEDIUMINT;
import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.model.internal.catalog.Value;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.query.Relation;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ColumnOption;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.Quoting;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** The rows of COLUMNS. */
final class ColumnRows {
  private ColumnRows() {}

  static void columns(SchemaObject object, SchemaTable out) {
    if (object instanceof View view) {
      ofView(view, out);
    } else if (object instanceof Table table) {
      for (int i = 0; i < table.columns().size(); i++) {
        Column column = table.columns().get(i);
        out.rowOf(table)
            .set("column_name", column.name())
            .set("ordinal_position", i + 1)
            .setYesOrNo("is_nullable", column.nullable())
            .set("column_type", columnType(column.type(), out))
            .set("column_key", columnKey(table, column))
            .set("extra", extra(column, out))
            .set("column_comment", requireNonNullElse(column.comment(), ""))
            .set("is_generated", column.generation() == null ? "NEVER" : "ALWAYS");
        if (column.generation() == null) {
          out.set("generation_expression", out.has(GENERATION_EXPRESSION_IS_NULLABLE) ? null : "");
        }
        String srid = column.options().get(ColumnOption.SRID);
        out.setValue("srs_id", srid == null ? NULL : Value.of(Long.parseLong(srid)));
        type(column, out);
        columnDefault(column, out);
      }
    }
  }

  private static void ofView(View view, SchemaTable out) {
    List<Relation.Field> fields = view.query().fields().orElse(null);
    if (fields == null) {
      out.rowOf(view).inDoubt(Value.unknown("the columns of " + view.key()));
      return;
    }
    for (int i = 0; i < fields.size(); i++) {
      out.rowOf(view)
          .set("column_name", fields.get(i).name())
          .set("ordinal_position", i + 1)
          .set("column_key", "");
    }
  }

  /** Fills in the columns that describe a type, which ROUTINES has too. */
  static void type(Column column, SchemaTable out) {
    DataType type = column.type();
    Collation collation = column.collation();
    out.set("data_type", typeName(type.kind(), out))
        .set("collation_name", collation == null ? null : collation.sql(out.flavor()))
        .set("character_set_name", collation == null ? null : collation.charset().sql(out.flavor()))
        .setNull("character_maximum_length", "character_octet_length")
        .setNull("numeric_precision", "numeric_scale", "datetime_precision");
    switch (type.kind().family()) {
      case CHARACTERS, BYTES, MEMBERS -> {
        long length = type.kind().isSizedString() ? type.length() : type.longestMemberText();
        out.set("character_maximum_length", length)
            .set("character_octet_length", length * column.bytesPerCharacter());
      }
      case TEXT, BLOB -> {
        out.set("character_octet_length", type.kind().capacity());
        boolean wide = collation != null && collation.charset().isWide();
        out.setValue(
            "character_maximum_length",
            wide ? Value.unknown("the length of a TEXT column") : Value.of(type.kind().capacity()));
      }
      case INTEGER ->
          out.set("numeric_precision", integerDigits(type, out)).set("numeric_scale", 0);
      case DECIMAL, FLOATING, BIT -> {
        int usual = type.kind() == TypeKind.FLOAT ? 12 : 22;
        out.set("numeric_precision", type.length() == DataType.NONE ? usual : type.length());
        if (type.scale() != DataType.NONE) {
          out.set("numeric_scale", type.scale());
        }
      }
      case TEMPORAL -> {
        if (type.kind() != TypeKind.DATE) {
          out.set("datetime_precision", type.fractionDigits());
        }
      }
      default -> {}
    }
  }

  private static int integerDigits(DataType type, SchemaTable out) {
    boolean oneLess =
        type.unsigned()
            && type.kind() == TypeKind.MEDIUMINT
            && out.has(UNDERCOUNTS_DIGITS_OF_UNSIGNED_MEDIUMINT);
    return type.maximum().toString().length() - (oneLess ? 1 : 0);
  }

  private static String typeName(TypeKind kind, SchemaTable out) {
    return kind == TypeKind.GEOMETRYCOLLECTION && out.has(INFORMATION_SCHEMA_FROM_DATA_DICTIONARY)
        ? "geomcollection"
        : fold(kind.name());
  }

  /** The model leaves out the usual display width, which most servers show: {@code int(11)}. */
  static String columnType(DataType type, SchemaTable out) {
    DataType shown = type;
    if (type.length() == DataType.NONE && !out.has(DROPS_DISPLAY_WIDTHS)) {
      if (type.kind() == TypeKind.YEAR) {
        shown = type.withLength(4);
      } else if (type.kind().isInteger()) {
        shown = type.withLength(type.usualDisplayWidth());
      }
    }
    return typeName(type.kind(), out) + shown.toString().substring(type.kind().name().length());
  }

  /** A unique index on NOT NULL columns shows as PRI in a table without a primary key. */
  private static String columnKey(Table table, Column column) {
    if (table
        .clusteredIndex()
        .filter(index -> Names.contains(index.shape().columns(), column.name()))
        .isPresent()) {
      return "PRI";
    }
    String key = "";
    for (Index index : table.indexes().values()) {
      IndexShape shape = index.shape();
      if (column.name().equalsIgnoreCase(shape.parts().get(0).column())) {
        if (shape.kind().isUnique() && shape.parts().size() == 1) {
          return "UNI";
        }
        key = "MUL";
      }
    }
    return key;
  }

  private static String extra(Column column, SchemaTable out) {
    List<String> words = new ArrayList<>();
    boolean computed =
        column.defaultValue() instanceof DefaultValue.Now
            || column.defaultValue() instanceof DefaultValue.Computed;
    if (computed && out.has(INFORMATION_SCHEMA_FROM_DATA_DICTIONARY)) {
      words.add("DEFAULT_GENERATED");
    }
    if (column.autoIncrement()) {
      words.add("auto_increment");
    }
    if (column.onUpdate() != null) {
      words.add("on update " + now(column.onUpdate(), out));
    }
    if (column.generation() != null) {
      words.add(column.isVirtual() ? "VIRTUAL GENERATED" : "STORED GENERATED");
    }
    if (column.invisible()) {
      words.add("INVISIBLE");
    }
    return String.join(out.has(COMMAS_IN_COLUMN_EXTRA) ? ", " : " ", words);
  }

  private static String now(DefaultValue.Now now, SchemaTable out) {
    return out.has(COLUMN_DEFAULTS_SHOWN_AS_SQL)
        ? "current_timestamp(" + (now.precision() == 0 ? "" : now.precision()) + ")"
        : now.toString();
  }

  /** MariaDB shows a default as SQL: a string in quotes, and NULL as the text {@code NULL}. */
  private static void columnDefault(Column column, SchemaTable out) {
    boolean asSql = out.has(COLUMN_DEFAULTS_SHOWN_AS_SQL);
    DefaultValue value = column.defaultValue();
    if (value instanceof DefaultValue.Special) {
      boolean isNull =
          column.nullable() && (value != DefaultValue.NONE || column.generation() != null);
      out.set("column_default", asSql && isNull ? "NULL" : null);
    } else if (value instanceof DefaultValue.Now now) {
      out.set("column_default", now(now, out));
    } else if (value instanceof DefaultValue.Constant constant
        && constant.value().meaning() instanceof Literal literal) {
      constantDefault(literal, column.type(), out);
    }
  }

  /** A default whose text differs between servers, such as a binary one, is left unknown. */
  private static void constantDefault(Literal literal, DataType type, SchemaTable out) {
    boolean asSql = out.has(COLUMN_DEFAULTS_SHOWN_AS_SQL);
    TypeKind kind = type.kind();
    if (kind == TypeKind.BIT) {
      BigInteger bits =
          literal.isBinary()
              ? new BigInteger(1, literal.toBytes())
              : Operators.number(Value.of(literal.value())).toBigInteger();
      out.set("column_default", "b'" + bits.toString(2) + "'");
    } else if (kind.isNumeric() && !type.zerofill()) {
      out.set("column_default", literal.value());
    } else if (!literal.isBinary()
        && (kind.hasCollation() || kind.family() == TypeKind.Family.TEMPORAL)) {
      out.set("column_default", asSql ? Quoting.string(literal.value()) : literal.value());
    }
  }
}
