package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.internal.workaround.Workaround;

/**
 * A workaround that renames a table's columns in a statement of their own, before its other
 * changes, for the sake of a foreign key that stays in place.
 */
public interface SeparateRename extends Workaround {
  @Override
  default Kind kind() {
    return Kind.EXTRA_STATEMENT;
  }

  @Override
  default String remedy() {
    return "The columns are renamed first.";
  }

  /**
   * Whether the table at this end must rename its columns first.
   *
   * @param end an end at which at least one column is renamed
   * @param addsForeignKey whether the main statement of its table adds a foreign key
   */
  boolean isNeededAt(Link.End end, boolean addsForeignKey);
}
