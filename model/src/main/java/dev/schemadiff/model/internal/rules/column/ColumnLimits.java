package dev.schemadiff.model.internal.rules.column;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.TypeKind;
import java.util.HashSet;
import java.util.Set;

/**
 * Refuses two columns of one name, too many columns or no visible one, and a row that is too long.
 */
public final class ColumnLimits {
  private static final int MAX_COLUMNS = 4096;
  public static final int MAX_ROW_BYTES = 65535;

  private ColumnLimits() {}

  public static void check(TableDraft draft) {
    Set<String> names = new HashSet<>(2 * draft.table.columns.size());
    long rowBytes = 0;
    boolean anyVisible = false;
    for (Column column : draft.table.columns) {

      if (!names.add(fold(column.name()))) {
        throw draft
            .spanOf(column)
            .find(column.name())
            .error(
                "table "
                    + quote(draft.table.name)
                    + " has two columns named "
                    + quote(column.name()))
            .withCode(1060);
      }

      anyVisible |= !column.invisible();
      rowBytes += bytesInRow(column);
    }
    if (!anyVisible || names.size() > MAX_COLUMNS) {
      throw draft.at.error(
          "table "
              + quote(draft.table.name)
              + " must have from 1 to "
              + MAX_COLUMNS
              + " visible columns");
    }
    if (rowBytes > MAX_ROW_BYTES) {
      throw draft.at.error(
          "a row of table "
              + quote(draft.table.name)
              + " could take "
              + rowBytes
              + " bytes; the most is "
              + MAX_ROW_BYTES
              + ", apart from TEXT and BLOB");
    }
  }

  /**
   * What a column counts towards {@link #MAX_ROW_BYTES}. A TEXT or BLOB counts only its length and
   * a pointer.
   */
  public static int bytesInRow(Column column) {
    TypeKind kind = column.type().kind();
    return kind.isLargeObject() ? kind.bytes() + 8 : bytes(column, 0);
  }

  /** The most bytes that a value of the column takes, or its prefix if that is not 0. */
  public static int bytes(Column column, int prefix) {
    DataType type = column.type();
    if (prefix > 0 || type.kind().isSizedString()) {
      return (prefix > 0 ? prefix : type.length()) * column.bytesPerCharacter();
    }
    return switch (type.kind().family()) {
      case DECIMAL -> decimalBytes(type.length() - type.scale()) + decimalBytes(type.scale());
      case BIT -> (type.length() + 7) / 8;
      case TEMPORAL -> type.kind().bytes() + (type.fractionDigits() + 1) / 2;
      default -> type.kind().bytes();
    };
  }

  /** A DECIMAL packs nine digits into four bytes, and the rest two to a byte. */
  private static int decimalBytes(int digits) {
    return digits / 9 * 4 + (digits % 9 + 1) / 2;
  }
}
