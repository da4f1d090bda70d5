package dev.schemadiff.model.internal.syntax;

import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A clause of ALTER TABLE. Those that leave the schema as it is, such as DISABLE KEYS, are each an
 * {@link AlterDirective}.
 */
public sealed interface AlterClause {
  /** AFTER a column, or FIRST if that is null. */
  record Placement(@Nullable String after) {}

  /** ADD. */
  record AddElement(TableElement element, @Nullable Placement placement, boolean ifNotExists)
      implements AlterClause {
    public AddElement(TableElement element) {
      this(element, null, false);
    }
  }

  /** CHANGE or MODIFY. */
  record ChangeColumn(
      String name, ColumnDefinition definition, @Nullable Placement placement, boolean ifExists)
      implements AlterClause {}

  /** RENAME COLUMN or RENAME INDEX. */
  record RenamePart(Part part, String from, String to, boolean ifExists) implements AlterClause {}

  /** SET DEFAULT, or DROP DEFAULT if the value is NONE. */
  record SetDefault(String column, DefaultValue value, boolean ifExists) implements AlterClause {}

  /** Makes a column or index visible, or a check enforced; or the opposite. */
  record SetActive(Part part, String name, boolean active, boolean ifExists)
      implements AlterClause {}

  /** What a clause names. CONSTRAINT is a check, a foreign key or a unique index. */
  enum Part {
    COLUMN,
    INDEX,
    FOREIGN_KEY,
    CHECK,
    CONSTRAINT,
    PERIOD
  }

  /** DROP. */
  record DropPart(Part part, String name, boolean ifExists) implements AlterClause {
    public DropPart(Part part, String name) {
      this(part, name, false);
    }
  }

  /** Table options. */
  record SetOptions(TableSettings settings) implements AlterClause {}

  /** CONVERT TO CHARACTER SET. */
  record ConvertCharset(CharsetSpec charset) implements AlterClause {}

  /** RENAME TO. */
  record RenameTo(ObjectName name) implements AlterClause {}

  /** ADD or DROP SYSTEM VERSIONING. */
  record SetVersioning(boolean versioned) implements AlterClause {}

  /** PARTITION BY, or REMOVE PARTITIONING if the clause is null. */
  record Repartition(@Nullable PartitionClause clause) implements AlterClause {}

  /** ADD PARTITION, with definitions or with a count. */
  record AddPartitions(List<Located<Partition>> partitions, int count, boolean ifNotExists)
      implements AlterClause {}

  /** DROP PARTITION. */
  record DropPartitions(List<String> names, boolean ifExists) implements AlterClause {}

  /** REORGANIZE PARTITION. */
  record ReorganizePartitions(List<String> names, List<Located<Partition>> into)
      implements AlterClause {}

  /** COALESCE PARTITION. */
  record CoalescePartitions(int count) implements AlterClause {}

  /** MariaDB's CONVERT PARTITION … TO TABLE. */
  record PartitionToTable(String partition, ObjectName table) implements AlterClause {}

  /** MariaDB's CONVERT TABLE … TO PARTITION. */
  record TableToPartition(ObjectName table, Located<Partition> partition) implements AlterClause {}
}
