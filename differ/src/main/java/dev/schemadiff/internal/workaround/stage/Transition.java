package dev.schemadiff.internal.workaround.stage;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Table;
import java.util.Map;
import java.util.Optional;

/**
 * The whole way that a table has yet to go, in however many statements.
 *
 * @param renames the new names of the columns that are yet to be renamed, by their old names in
 *     lower case
 */
public record Transition(Table current, Table target, Map<String, String> renames, Flavor flavor) {
  public String newName(String column) {
    return renames.getOrDefault(fold(column), column);
  }

  /** The target's column of the name that a current column is to have. */
  public Optional<Column> successor(Column column) {
    return target.column(newName(column.name()));
  }

  /** What is left of the way once the table has reached a stage. */
  public Transition from(Table stage) {
    return new Transition(stage, target, renames, flavor);
  }
}
