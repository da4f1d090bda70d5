package dev.schemadiff.model.internal.schema;

import dev.schemadiff.model.internal.text.ObjectName;
import java.util.List;

/**
 * All of a foreign key but its name.
 *
 * @param parent without a database where that is the child's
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

  public Reference withParent(ObjectName table, List<String> keyColumns) {
    return new Reference(columns, table, keyColumns, onDelete, onUpdate);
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
