package dev.schemadiff.model.internal.readonly;

import dev.schemadiff.model.SourceLocation;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Event;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Origin;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Gives the public form of each part of a schema. Nothing is copied or printed until it is asked
 * for.
 */
public final class ReadOnly {
  private ReadOnly() {}

  public static dev.schemadiff.model.Database database(
      String name, Database database, Flavor flavor) {
    return new ReadOnlyDatabase(name, database, flavor);
  }

  public static dev.schemadiff.model.SchemaObject object(
      ObjectName name, SchemaObject object, Flavor flavor) {
    if (object instanceof Table table) {
      return table(name, table, flavor);
    }
    if (object instanceof Sequence sequence) {
      return new ReadOnlySequence(name, sequence, flavor);
    }
    if (object instanceof View view) {
      return new ReadOnlyView(name, view, flavor);
    }
    if (object instanceof Routine routine) {
      return new ReadOnlyRoutine(name, routine, flavor);
    }
    if (object instanceof Trigger trigger) {
      return new ReadOnlyTrigger(name, trigger, flavor);
    }
    return new ReadOnlyEvent(name, (Event) object, flavor);
  }

  public static dev.schemadiff.model.Table table(ObjectName name, Table table, Flavor flavor) {
    return new ReadOnlyTable(name, table, flavor);
  }

  public static dev.schemadiff.model.Column column(Column column, Table table, Flavor flavor) {
    return new ReadOnlyColumn(column, table, flavor);
  }

  public static dev.schemadiff.model.Index index(Index index, Flavor flavor) {
    return new ReadOnlyIndex(index, flavor);
  }

  public static dev.schemadiff.model.ForeignKey foreignKey(
      ForeignKey foreignKey, ObjectName child, Flavor flavor) {
    return new ReadOnlyForeignKey(foreignKey, child, flavor);
  }

  public static dev.schemadiff.model.Check check(Check check, Flavor flavor) {
    return new ReadOnlyCheck(check, flavor);
  }

  public static dev.schemadiff.model.Partitioning partitioning(Partitioning partitioning) {
    return new ReadOnlyPartitioning(partitioning);
  }

  public static dev.schemadiff.model.Partition partition(Partition partition) {
    return new ReadOnlyPartition(partition);
  }

  static Optional<SourceLocation> location(Origin origin) {
    return origin.location().equals(Origin.NONE.location())
        ? Optional.empty()
        : Optional.of(origin.location());
  }

  /** The SQL of an expression or clause that may be absent. */
  static Optional<String> sql(@Nullable Object part) {
    return Optional.ofNullable(part).map(Object::toString);
  }
}
