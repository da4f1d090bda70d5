package dev.schemadiff.internal.workaround.session;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** A session variable that any statement on a table may need, because of the table's definition. */
public interface TableVariable extends SessionVariable {
  /** {@code before} is null for a new table. Otherwise its columns have their new names. */
  boolean isNeeded(Statement statement, @Nullable Table before, Table after, Flavor flavor);
}
