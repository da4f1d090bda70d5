package dev.schemadiff.internal.compare;

import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.schema.Column;

/** What a change of a column's collation means for the text that it holds. */
public final class Recollation {
  private Recollation() {}

  /** Whether stored text is valid as it stands under the new collation. */
  public static boolean keepsEncoding(Column old, Column now) {
    if (old.collation() == null || now.collation() == null) {
      return false;
    }
    CharacterSet from = old.collation().charset();
    CharacterSet to = now.collation().charset();
    return from == to || (from.isUtf8() && to == CharacterSet.UTF8MB4);
  }

  /**
   * Whether text sorts as before: utf8mb3_bin and utf8mb4_bin differ only in their character set.
   */
  public static boolean keepsOrder(Column old, Column now) {
    return order(old).equals(order(now));
  }

  private static String order(Column column) {
    return column.collation() == null ? "" : column.collation().name().replaceFirst("^[^_]+", "");
  }
}
