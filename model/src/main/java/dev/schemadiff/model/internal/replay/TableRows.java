package dev.schemadiff.model.internal.replay;

import static dev.schemadiff.model.internal.flavor.Capability.INFORMATION_SCHEMA_FROM_DATA_DICTIONARY;
import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.expr.ExprPrinter;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.PartitionScheme;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.schema.View;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The rows of SCHEMATA, TABLES and PARTITIONS. */
final class TableRows {
  private TableRows() {}

  static void schema(Database database, SchemaTable out) {
    out.row()
        .set("default_character_set_name", database.collation().charset().sql(out.flavor()))
        .set("default_collation_name", database.collation().sql(out.flavor()))
        .setYesOrNo("default_encryption", database.encrypted())
        .set("schema_comment", requireNonNullElse(database.comment(), ""))
        .setNull("sql_path");
  }

  static void tables(SchemaObject object, SchemaTable out) {
    if (object instanceof View) {
      out.rowOf(object)
          .set("table_type", "VIEW")
          .set("table_comment", "VIEW")
          .setNull("engine", "row_format", "auto_increment", "table_collation", "create_options")
          .setNull("table_rows", "temporary");
    } else if (object instanceof Sequence) {
      out.rowOf(object).set("table_type", "SEQUENCE");
    } else if (object instanceof Table table) {
      out.rowOf(table)
          .set("table_type", table.versioned() ? "SYSTEM VERSIONED" : "BASE TABLE")
          .set("engine", table.engine().name())
          .set("table_collation", table.collation().sql(out.flavor()))
          .set("table_comment", comment(table.options(), out))
          .set("temporary", "N");
      if (table.engine().equals(Engine.INNODB)
          && table.columns().stream().noneMatch(Column::autoIncrement)) {
        out.setNull("auto_increment");
      }
      storage(table, out);
    }
  }

  private static void storage(Table table, SchemaTable out) {
    Set<TableOption> options = new HashSet<>(table.options().keySet());
    options.remove(TableOption.COMMENT);
    String format = table.options().get(TableOption.ROW_FORMAT);
    if (table.engine().equals(Engine.INNODB)) {
      String usual = options.contains(TableOption.KEY_BLOCK_SIZE) ? "COMPRESSED" : "DYNAMIC";
      String name = requireNonNullElse(format, usual);
      out.set("row_format", name.charAt(0) + fold(name.substring(1)));
    }
    options.remove(TableOption.ROW_FORMAT);
    if (options.isEmpty() && table.engineOptions().isEmpty()) {
      String stated = format == null ? "" : "row_format=" + format;
      out.set(
          "create_options",
          (stated + (table.partitioning() == null ? "" : " partitioned")).strip());
    }
  }

  private static String comment(Map<TableOption, String> options, SchemaTable out) {
    String sql = options.getOrDefault(TableOption.COMMENT, "''");
    return new SqlText(sql, Dialect.stock(out.flavor())).tokens().string();
  }

  static void partitions(SchemaObject object, SchemaTable out) {
    Partitioning partitioning = object instanceof Table table ? table.partitioning() : null;
    if (partitioning == null) {
      boolean listed =
          object instanceof View
              ? out.has(INFORMATION_SCHEMA_FROM_DATA_DICTIONARY)
              : object.kind().isRelation();
      if (listed) {
        withoutSubpartition(out.rowOf(object))
            .setNull("partition_name", "partition_ordinal_position", "partition_method")
            .setNull("partition_expression", "partition_description")
            .set("partition_comment", "");
      }
      return;
    }
    for (int i = 0; i < partitioning.partitions().size(); i++) {
      Partition partition = partitioning.partitions().get(i);
      PartitionScheme subScheme = partitioning.subScheme();
      for (int j = 0; j < Math.max(1, partition.subpartitions().size()); j++) {
        out.rowOf(object)
            .set("partition_name", partition.name())
            .set("partition_ordinal_position", i + 1)
            .set("partition_method", method(partitioning.scheme()));
        description(partition, out);
        if (subScheme == null) {
          withoutSubpartition(out).set("partition_comment", comment(partition.options(), out));
        } else {
          out.set("subpartition_name", partition.subpartitions().get(j).name())
              .set("subpartition_ordinal_position", j + 1)
              .set("subpartition_method", method(subScheme));
        }
      }
    }
  }

  private static SchemaTable withoutSubpartition(SchemaTable out) {
    return out.setNull("subpartition_name", "subpartition_ordinal_position")
        .setNull("subpartition_method", "subpartition_expression");
  }

  private static String method(PartitionScheme scheme) {
    return (scheme.linear() ? "LINEAR " : "")
        + scheme.method()
        + (scheme.hasBounds() && scheme.expression() == null ? " COLUMNS" : "");
  }

  private static void description(Partition partition, SchemaTable out) {
    if (partition.holds() == Partition.Holds.HASHED) {
      out.setNull("partition_description");
    } else if (partition.holds() == Partition.Holds.LESS_THAN) {
      out.set(
          "partition_description",
          partition.bound().stream()
              .map(bound -> ExprPrinter.print(bound.meaning()))
              .collect(joining(",")));
    }
  }
}
