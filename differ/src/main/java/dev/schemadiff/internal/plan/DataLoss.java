package dev.schemadiff.internal.plan;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.compare.GeneratedColumns;
import dev.schemadiff.internal.compare.MemberNumbers;
import dev.schemadiff.internal.compare.SystemTimeColumns;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.rules.index.GeneratedPrimaryKey;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.text.Maps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * How a change to a table may discard data. A change of type is harmless only where that is known.
 */
public final class DataLoss {
  private DataLoss() {}

  /** {@code before} has its columns' new names. */
  public static List<String> of(Table before, Table after, Flavor flavor) {
    List<String> losses = new ArrayList<>();
    Map<String, Column> columns = Maps.byFoldedName(after.columns(), Column::name);
    for (Column old : before.columns()) {
      Column column = columns.get(fold(old.name()));
      String name = quote(old.name());
      if (old.generation() != null && (column == null || column.generation() != null)) {
        continue;
      }
      if (column == null) {
        if (!isGeneratedPrimaryKey(old, before)) {
          losses.add("drops column " + name + " and its data");
        }
      } else if (column.generation() != null) {
        losses.add("replaces the data in column " + name + " by generated values");
      } else if (SystemTimeColumns.includes(old)
          || (old.isVirtual() && !GeneratedColumns.canBeStored(old, before, flavor))) {
        losses.add("column " + name + " does not keep its generated values");
      } else if (!holdsAllOf(column, old)) {
        losses.add(
            "column "
                + name
                + " goes from "
                + describe(old, column)
                + " to "
                + describe(column, old)
                + (MemberNumbers.matchByPosition(old.type(), column.type())
                    ? ", which matches numbers with the positions of members, not with their text"
                    : ", which may cut, round or refuse values"));
      } else if (reencodes(old, column)) {
        losses.add(
            "re-encodes column "
                + name
                + " from "
                + describe(old, column)
                + " to "
                + describe(column, old)
                + ", which garbles text that was stored in another encoding");
      } else if (old.nullable()
          && !column.nullable()
          && column.type().kind() == TypeKind.TIMESTAMP) {
        losses.add("replaces NULL in column " + name + " by the current time");
      }
    }

    if (!before.engine().equals(after.engine()) && !after.engine().keepsRows()) {
      losses.add("engine " + after.engine().name() + " does not keep the table's rows");
    }
    return losses;
  }

  /** MySQL has added the column and made up its values, so they are nobody's data. */
  public static boolean isGeneratedPrimaryKey(Column column, Table table) {
    return column.equals(GeneratedPrimaryKey.COLUMN) && GeneratedPrimaryKey.isIn(table);
  }

  private static boolean reencodes(Column old, Column column) {
    if (old.collation() == null || column.collation() == null) {
      return false;
    }
    CharacterSet from = old.collation().charset();
    CharacterSet to = column.collation().charset();
    return from != to && from != CharacterSet.ASCII && !(from.isUtf8() && to.isUtf8());
  }

  private static String describe(Column column, Column other) {
    Collation own = column.collation();
    return column.type()
        + (own == null
                || (other.collation() != null && other.collation().charset() == own.charset())
            ? ""
            : " in " + own.charset().id());
  }

  /** Whether every value of {@code old} is the same value in {@code wider}. */
  public static boolean holdsAllOf(Column wider, Column old) {
    DataType from = old.type();
    DataType to = wider.type();
    if (old.collation() != null
        && wider.collation() != null
        && !wider.collation().charset().holdsAllOf(old.collation().charset())) {
      return false;
    }
    if (from.equals(to)
        && (!from.kind().isTextOrBlob()
            || from.kind() == TypeKind.LONGTEXT
            || bytesNeeded(old, wider) <= to.kind().capacity())) {
      return true;
    }
    TypeKind.Family family = to.kind().family();
    return switch (from.kind().family()) {
      case INTEGER, DECIMAL -> holdsNumbers(wider, from);
      case FLOATING ->
          family == TypeKind.Family.FLOATING
              && (!to.unsigned() || from.unsigned())
              && to.kind().bytes() >= from.kind().bytes()
              && (to.scale() == DataType.NONE
                  || (to.kind() == from.kind()
                      && from.scale() != DataType.NONE
                      && to.scale() >= from.scale()
                      && to.length() - to.scale() >= from.length() - from.scale()));
      case BIT -> to.kind() == TypeKind.BIT && to.length() >= from.length();
      case TEMPORAL ->
          (to.kind() == from.kind()
                  || (to.kind() == TypeKind.DATETIME && from.kind() != TypeKind.TIME))
              && to.fractionDigits() >= from.fractionDigits();
      case MEMBERS ->
          family == TypeKind.Family.MEMBERS
              ? from.kind() == to.kind() && to.members().containsAll(from.members())
              : holdsText(wider, old);
      case CHARACTERS, TEXT -> holdsText(wider, old);
      case BYTES, BLOB ->
          (to.kind() == TypeKind.VARBINARY || family == TypeKind.Family.BLOB)
              && size(to) >= size(from);
      case JSON ->
          to.kind() == TypeKind.LONGTEXT
              && requireNonNull(wider.collation()).charset().holdsAllOf(CharacterSet.UTF8MB4);
      case SPATIAL -> to.kind() == TypeKind.GEOMETRY;
      case YEAR, OTHER -> false;
    };
  }

  private static boolean holdsNumbers(Column wider, DataType from) {
    DataType to = wider.type();
    int scale = Math.max(0, from.scale());
    int digits =
        from.kind().isInteger() ? from.maximum().toString().length() : from.length() - scale;
    if (to.kind() == TypeKind.DECIMAL) {
      return (!to.unsigned() || from.unsigned())
          && to.scale() >= scale
          && to.length() - to.scale() >= digits;
    }
    if (to.kind().isInteger() && from.kind().isInteger()) {
      return to.minimum().compareTo(from.minimum()) <= 0
          && to.maximum().compareTo(from.maximum()) >= 0;
    }
    if (to.kind().isInteger()) {
      return scale == 0
          && (!to.unsigned() || from.unsigned())
          && digits < to.maximum().toString().length();
    }
    if (to.kind() == TypeKind.DOUBLE) {
      return from.kind().isInteger()
          && from.kind() != TypeKind.BIGINT
          && to.scale() == DataType.NONE
          && (!to.unsigned() || from.unsigned());
    }
    return false;
  }

  /** CHAR drops trailing spaces, so it holds only what came from a CHAR or a list of members. */
  private static boolean holdsText(Column wider, Column old) {
    DataType to = wider.type();
    if (to.kind().family() == TypeKind.Family.TEXT) {
      return to.kind() == TypeKind.LONGTEXT || to.kind().capacity() >= bytesNeeded(old, wider);
    }
    boolean keepsSpaces =
        to.kind() == TypeKind.VARCHAR
            || old.type().kind() == TypeKind.CHAR
            || !old.type().members().isEmpty();
    return to.kind().family() == TypeKind.Family.CHARACTERS
        && keepsSpaces
        && to.length() >= size(old.type());
  }

  private static long bytesNeeded(Column old, Column wider) {
    CharacterSet from = old.collation() == null ? CharacterSet.BINARY : old.collation().charset();
    CharacterSet to = wider.collation() == null ? CharacterSet.BINARY : wider.collation().charset();
    boolean sameBytes =
        from == to
            || ((from.isUtf8() || from == CharacterSet.ASCII)
                && (to.isUtf8() || to.maxBytes() == 1));
    return size(old.type())
        * (sameBytes && old.type().kind().isTextOrBlob() ? 1 : wider.bytesPerCharacter());
  }

  /** The most characters or bytes in a value. */
  private static long size(DataType type) {
    if (!type.members().isEmpty()) {
      return type.longestMemberText();
    }
    return type.kind().isTextOrBlob() ? type.kind().capacity() : type.length();
  }
}
