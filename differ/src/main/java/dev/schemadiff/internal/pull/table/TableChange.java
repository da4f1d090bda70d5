package dev.schemadiff.internal.pull.table;

import static dev.schemadiff.model.internal.text.Names.fold;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A table that the files have in another form than the source.
 *
 * @param own as the files define it
 * @param before the same, with the source's value for whatever is no difference. So it can have
 *     parts that the files lack, and other names for those that they have.
 * @param after as the source has it
 */
public record TableChange(Table own, Table before, Table after) {
  /**
   * New names of columns by old ones in lower case. A column counts as renamed if one with its very
   * definition, and a name that is new, has taken its place.
   */
  public Map<String, String> renamedColumns() {
    Map<String, String> renamed = new LinkedHashMap<>();
    for (AbstractDelta<String> delta :
        DiffUtils.diff(foldedNames(before), foldedNames(after)).getDeltas()) {
      for (int i = 0; i < Math.min(delta.getSource().size(), delta.getTarget().size()); i++) {
        Column old = before.columns().get(delta.getSource().getPosition() + i);
        Column fresh = after.columns().get(delta.getTarget().getPosition() + i);
        boolean namesAreFree =
            after.column(old.name()).isEmpty() && before.column(fresh.name()).isEmpty();
        if (namesAreFree && old.with(copy -> copy.name = fresh.name()).equals(fresh)) {
          renamed.put(fold(old.name()), fresh.name());
        }
      }
    }
    return renamed;
  }

  private static List<String> foldedNames(Table table) {
    return table.columnNames().stream().map(Names::fold).toList();
  }

  /** Whether CREATE TABLE would give a column a DEFAULT NULL that it does not have. */
  public static boolean hasDroppedDefault(Column column) {
    boolean isFilled = column.generation() != null || column.autoIncrement();
    return !isFilled && column.nullable() && column.defaultValue().equals(DefaultValue.NONE);
  }
}
