package dev.schemadiff.model.internal.replay;

import static dev.schemadiff.model.internal.catalog.Value.Null.NULL;
import static dev.schemadiff.model.internal.flavor.Capability.INFORMATION_SCHEMA_FROM_DATA_DICTIONARY;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.model.internal.catalog.Value;
import dev.schemadiff.model.internal.catalog.Value.Cause;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of STATISTICS and of the tables that describe constraints. */
final class ConstraintRows {
  private ConstraintRows() {}

  static void statistics(SchemaObject object, SchemaTable out) {
    if (!(object instanceof Table table)) {
      return;
    }
    for (Index index : indexes(table, out)) {
      IndexShape shape = table.asBuilt(index);
      String type = indexType(table, shape);
      for (int i = 0; i < shape.parts().size(); i++) {
        KeyPart part = shape.parts().get(i);
        String column = part.column();
        boolean nullable =
            column == null || table.column(column).filter(Column::nullable).isPresent();
        boolean sorted = type.equals("BTREE") || type.equals("SPATIAL");
        int prefix = shape.kind() == IndexKind.SPATIAL ? 32 : part.prefix();
        out.rowOf(table)
            .set("non_unique", shape.kind().isUnique() ? 0 : 1)
            .set("index_name", index.name())
            .set("seq_in_index", i + 1)
            .set("column_name", column)
            .set("collation", !sorted ? null : part.descending() ? "D" : "A")
            .setValue("sub_part", prefix == 0 ? NULL : Value.of(prefix))
            .set("nullable", nullable ? "YES" : "")
            .set("index_type", type)
            .set("comment", "")
            .set("index_comment", requireNonNullElse(shape.comment(), ""))
            .setYesOrNo("is_visible", !shape.hidden())
            .setYesOrNo("ignored", shape.hidden());
        if (column != null) {
          out.setNull("expression");
        }
      }
    }
  }

  private static String indexType(Table table, IndexShape shape) {
    if (!shape.kind().isOrdered()) {
      return shape.kind().name();
    }
    String usual = table.engine().equals(Engine.MEMORY) ? "HASH" : "BTREE";
    return shape.using() == null ? usual : shape.using().name();
  }

  static void tableConstraints(SchemaObject object, SchemaTable out) {
    if (!(object instanceof Table table)) {
      return;
    }
    for (Index index : uniqueIndexes(table, out)) {
      boolean primary = index.shape().kind() == IndexKind.PRIMARY;
      constraint(table, index.name(), primary ? "PRIMARY KEY" : "UNIQUE", out);
    }
    for (ForeignKey foreignKey : foreignKeys(table)) {
      constraint(table, foreignKey.name(), "FOREIGN KEY", out);
    }
    for (Check check : table.checks().values()) {
      constraint(table, check.name(), "CHECK", out).setYesOrNo("enforced", check.enforced());
    }
    checkedColumns(table).forEach(column -> constraint(table, column.name(), "CHECK", out));
  }

  private static SchemaTable constraint(Table table, String name, String type, SchemaTable out) {
    return out.rowOf(table)
        .set("constraint_name", name)
        .set("constraint_type", type)
        .set("enforced", "YES");
  }

  static void checkConstraints(SchemaObject object, SchemaTable out) {
    if (object instanceof Table table) {
      checkedColumns(table)
          .forEach(
              column ->
                  out.rowOf(table).set("constraint_name", column.name()).set("level", "Column"));
      for (Check check : table.checks().values()) {
        out.rowOf(table).set("constraint_name", check.name()).set("level", "Table");
      }
    }
  }

  /** MariaDB names a column's own CHECK after the column. */
  private static Stream<Column> checkedColumns(Table table) {
    return table.columns().stream().filter(column -> column.check() != null);
  }

  static void keyColumnUsage(SchemaObject object, SchemaTable out) {
    if (!(object instanceof Table table)) {
      return;
    }
    for (Index index : uniqueIndexes(table, out)) {
      List<KeyPart> parts = index.shape().parts();
      for (int i = 0; i < parts.size(); i++) {
        if (parts.get(i).column() != null) {
          keyColumn(table, index.name(), parts.get(i).column(), i, out)
              .setNull("position_in_unique_constraint", "referenced_table_schema")
              .setNull("referenced_table_name", "referenced_column_name");
        }
      }
    }
    for (ForeignKey foreignKey : foreignKeys(table)) {
      Reference reference = foreignKey.reference();
      for (int i = 0; i < reference.columns().size(); i++) {
        keyColumn(table, foreignKey.name(), reference.columns().get(i), i, out)
            .set("position_in_unique_constraint", i + 1)
            .set("referenced_table_schema", out.reader().nameOf(parentDatabase(reference, out)))
            .set("referenced_table_name", reference.parent().name());
        if (i < reference.parentColumns().size()) {
          out.set("referenced_column_name", reference.parentColumns().get(i));
        }
      }
    }
  }

  private static SchemaTable keyColumn(
      Table table, String constraint, @Nullable String column, int index, SchemaTable out) {
    return out.rowOf(table)
        .set("constraint_name", constraint)
        .set("column_name", column)
        .set("ordinal_position", index + 1);
  }

  static void referentialConstraints(SchemaObject object, SchemaTable out) {
    if (!(object instanceof Table table)) {
      return;
    }
    for (ForeignKey foreignKey : foreignKeys(table)) {
      Reference reference = foreignKey.reference();
      String database = parentDatabase(reference, out);
      out.rowOf(table)
          .set("constraint_name", foreignKey.name())
          .set("unique_constraint_schema", out.reader().nameOf(database))
          .set("match_option", "NONE")
          .set("referenced_table_name", reference.parent().name());
      rule("update_rule", reference.onUpdate(), out);
      rule("delete_rule", reference.onDelete(), out);
      if (out.reader().relation(database, reference.parent().name()).orElse(null)
          instanceof Table parent) {
        List<KeyPart> parts = reference.parentColumns().stream().map(KeyPart::of).toList();
        parent.indexes().values().stream()
            .filter(index -> index.shape().startsWith(parts, true))
            .min(Comparator.comparing(index -> index.shape().kind()))
            .ifPresent(index -> out.set("unique_constraint_name", index.name()));
      }
    }
  }

  /** RESTRICT and NO ACTION are no difference, so the model does not keep which was written. */
  private static void rule(String column, Reference.Action action, SchemaTable out) {
    if (action == Reference.Action.RESTRICT) {
      Cause cause = new Cause("whether a foreign key says RESTRICT or NO ACTION", null);
      out.setValue(column, Value.of("RESTRICT").or(Value.of("NO ACTION"), cause));
    } else {
      out.set(column, SchemaTable.words(action));
    }
  }

  private static String parentDatabase(Reference reference, SchemaTable out) {
    return requireNonNullElse(reference.parent().database(), out.database());
  }

  /** The indexes in the order in which the server lists them, which {@code LIMIT 1} relies on. */
  private static List<Index> indexes(Table table, SchemaTable out) {
    Comparator<Index> order =
        out.has(INFORMATION_SCHEMA_FROM_DATA_DICTIONARY)
            ? Comparator.comparing(Index::name, String.CASE_INSENSITIVE_ORDER)
            : Comparator.comparing(index -> index.shape().kind());
    return table.indexes().values().stream().sorted(order).toList();
  }

  private static List<Index> uniqueIndexes(Table table, SchemaTable out) {
    return indexes(table, out).stream().filter(index -> index.shape().kind().isUnique()).toList();
  }

  private static List<ForeignKey> foreignKeys(Table table) {
    return table.foreignKeys().values().stream()
        .sorted(Comparator.comparing(ForeignKey::name, String.CASE_INSENSITIVE_ORDER))
        .toList();
  }
}
