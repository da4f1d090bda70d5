package dev.schemadiff.internal.lint.change;

import dev.schemadiff.model.internal.text.ObjectName;
import java.util.List;

/**
 * A TRUNCATE, DELETE or UPDATE. It changes no schema, but may discard data.
 *
 * @param tables those that it changes, as {@link Schema#all} names them. Temporary tables are left
 *     out.
 * @param reachesAllRows whether it has no WHERE, no LIMIT and no second table, so that nothing
 *     picks the rows
 */
public record RowStatement(Verb verb, List<ObjectName> tables, boolean reachesAllRows) {
  /** The statement's first word. */
  public enum Verb {
    TRUNCATE,
    DELETE,
    UPDATE
  }
}
