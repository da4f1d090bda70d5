package dev.schemadiff.model.internal.schema;

import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.text.Origin;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A trigger.
 *
 * @param moment when it fires, as SQL: {@code BEFORE INSERT}
 * @param columns those of UPDATE OF, in lower case
 * @param order its place, from 0, among the table's triggers for that moment
 */
public record Trigger(
    String name,
    @Nullable String definer,
    String table,
    String moment,
    List<String> columns,
    int order,
    Body body,
    Origin origin)
    implements Program {
  @Override
  public ObjectKind kind() {
    return ObjectKind.TRIGGER;
  }

  @Override
  public SqlText text() {
    return body.text();
  }

  @Override
  public Trigger withDefiner(@Nullable String other) {
    return new Trigger(name, other, table, moment, columns, order, body, origin);
  }

  /** The trigger on another table, or in another place among its triggers. */
  public Trigger at(String newTable, int newOrder) {
    return new Trigger(name, definer, newTable, moment, columns, newOrder, body, origin);
  }

  /**
   * Whether both are on the same table and fire at the same moment, so that their order matters.
   */
  public boolean firesWith(Trigger other) {
    return table.equals(other.table) && moment.equals(other.moment);
  }
}
