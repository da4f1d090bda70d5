package dev.schemadiff.model.internal.readonly;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.print.ElementPrinter;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.List;
import java.util.Optional;

/** The public form of a foreign key. */
record ReadOnlyForeignKey(ForeignKey foreignKey, ObjectName child, Flavor flavor)
    implements dev.schemadiff.model.ForeignKey {
  @Override
  public String name() {
    return foreignKey.name();
  }

  @Override
  public List<String> columns() {
    return List.copyOf(foreignKey.reference().columns());
  }

  @Override
  public Optional<String> referencedDatabase() {
    return Optional.ofNullable(foreignKey.reference().parent().database());
  }

  @Override
  public String referencedTable() {
    return foreignKey.reference().parent().name();
  }

  @Override
  public List<String> referencedColumns() {
    return List.copyOf(foreignKey.reference().parentColumns());
  }

  @Override
  public Action onDelete() {
    return Action.valueOf(foreignKey.reference().onDelete().name());
  }

  @Override
  public Action onUpdate() {
    return Action.valueOf(foreignKey.reference().onUpdate().name());
  }

  @Override
  public String toSql() {
    return new ElementPrinter(flavor).print(Definitions.foreignKey(foreignKey, child));
  }

  @Override
  public String toString() {
    return toSql();
  }
}
