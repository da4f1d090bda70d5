package dev.schemadiff.internal.workaround.stage;

import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.schema.Column;

/**
 * A workaround for a new column that cannot be added with its default. The planner adds it without,
 * sets the default, and fills the rows by an UPDATE.
 */
public interface FillsNewColumn extends Workaround {
  boolean needsFilling(Column added);

  @Override
  default Kind kind() {
    return Kind.EXTRA_STATEMENT;
  }
}
