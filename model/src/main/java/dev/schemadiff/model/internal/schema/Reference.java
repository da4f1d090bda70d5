package dev.schemadiff.model.internal.schema;

import dev.schemadiff.model.internal.text.ObjectName;
import java.util.List;

/**
 * The definition of a foreign key: all of it but its name.
 *
 * @param parent the referenced table. Its database is left out if the child is in the same one.
 */
public record Reference(
    List<String> columns,
    ObjectName parent,
    List<String> parentColumns,
    Action onDelete,
    Action onUpdate) {
  /** What happens to child rows. NO ACTION, and no action at all, are RESTRICT. */
  public enum Action {
    RESTRICT,
    CASCADE,
    SET_NULL,
    SET_DEFAULT
  }

  public Reference withColumns(List<String> others) {
    return new Reference(others, parent, parentColumns, onDelete, onUpdate);
  }

  public Reference withParent(ObjectName table, List<String> referenced) {
    return new Reference(columns, table, referenced, onDelete, onUpdate);
  }

  public boolean has(Action action) {
    return onDelete == action || onUpdate == action;
  }

  /** Whether a change to the parent changes values in the child, rather than only deleting rows. */
  public boolean writesToChild() {
    return onUpdate == Action.CASCADE || has(Action.SET_NULL);
  }

  /** Whether the server changes or deletes child rows by itself. */
  public boolean cascades() {
    return has(Action.CASCADE) || has(Action.SET_NULL);
  }
}
