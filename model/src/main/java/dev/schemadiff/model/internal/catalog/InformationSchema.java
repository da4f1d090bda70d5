package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.flavor.Capability.DROPS_DISPLAY_WIDTHS;
import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.Event;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.schema.View;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of information_schema that migrations test before they change something. */
final class InformationSchema {
  /** The columns that hold a database's name. */
  static final Set<String> DATABASE_COLUMNS =
      Set.of(
          "table_schema",
          "constraint_schema",
          "index_schema",
          "trigger_schema",
          "event_object_schema",
          "routine_schema",
          "event_schema");

  private static final Set<String> MODELLED =
      Set.of(
          "tables",
          "views",
          "routines",
          "events",
          "triggers",
          "columns",
          "statistics",
          "table_constraints",
          "key_column_usage",
          "referential_constraints",
          "partitions");

  private InformationSchema() {}

  static boolean isModelled(String view) {
    return MODELLED.contains(view);
  }

  /**
   * The rows that one object gives to a table of information_schema, without the database's name.
   */
  static Stream<Map<String, Literal>> rows(String view, SchemaObject object, Flavor flavor) {
    Table table = object instanceof Table found ? found : null;
    return switch (view) {
      case "tables" ->
          object.kind().isRelation()
              ? Stream.of(
                  row(
                      "table_name",
                      object.name(),
                      "engine",
                      table == null ? null : table.engine().name(),
                      "table_collation",
                      table == null ? null : table.collation().sql(flavor),
                      "table_type",
                      table == null
                          ? object.kind().name()
                          : table.versioned() ? "SYSTEM VERSIONED" : "BASE TABLE"))
              : Stream.empty();
      case "views" ->
          object instanceof View ? Stream.of(row("table_name", object.name())) : Stream.empty();
      case "routines" ->
          object instanceof Routine
              ? Stream.of(
                  row(
                      "routine_name",
                      object.name(),
                      "specific_name",
                      object.name(),
                      "routine_type",
                      object.kind().name()))
              : Stream.empty();
      case "events" ->
          object instanceof Event ? Stream.of(row("event_name", object.name())) : Stream.empty();
      case "triggers" ->
          object instanceof Trigger trigger
              ? Stream.of(
                  row("trigger_name", trigger.name(), "event_object_table", trigger.table()))
              : Stream.empty();
      case "columns" ->
          table != null
              ? table.columns().stream().map(column -> column(table, column, flavor))
              : object instanceof View read
                  ? read.query().fields().orElse(List.of()).stream()
                      .map(field -> row("table_name", object.name(), "column_name", field.name()))
                  : Stream.empty();
      default -> table == null ? Stream.empty() : ofTable(view, table);
    };
  }

  private static Map<String, Literal> column(Table table, Column column, Flavor flavor) {
    DataType type = column.type();
    Collation collation = column.collation();
    Map<String, Literal> row =
        row(
            "table_name",
            table.name(),
            "column_name",
            column.name(),
            "ordinal_position",
            table.columns().indexOf(column) + 1,
            "data_type",
            fold(type.kind().name()),
            "is_nullable",
            column.nullable() ? "YES" : "NO",
            "collation_name",
            collation == null ? null : collation.sql(flavor),
            "character_set_name",
            collation == null ? null : collation.charset().sql(flavor));
    if (type.kind().isSizedString()) {
      row.put("character_maximum_length", Literal.number(type.length()));
    }
    // The model does not keep the display width that older servers show.
    if (!type.kind().isInteger()
        || type.length() != DataType.NONE
        || flavor.has(DROPS_DISPLAY_WIDTHS)) {
      row.put("column_type", Literal.string(type.toString()));
    }
    return row;
  }

  private static Stream<Map<String, Literal>> ofTable(String view, Table table) {
    List<Map<String, Literal>> rows = new ArrayList<>();
    for (Index index : table.indexes().values()) {
      IndexKind kind = index.shape().kind();
      if (view.equals("table_constraints") && kind.isUnique()) {
        rows.add(
            row(
                "constraint_name",
                index.name(),
                "constraint_type",
                kind == IndexKind.PRIMARY ? "PRIMARY KEY" : "UNIQUE"));
      }
      for (KeyPart part : index.shape().parts()) {
        if (view.equals("statistics")) {
          rows.add(
              row(
                  "index_name",
                  index.name(),
                  "column_name",
                  part.column(),
                  "non_unique",
                  kind.isUnique() ? 0 : 1,
                  "seq_in_index",
                  index.shape().parts().indexOf(part) + 1));
        }
        if (view.equals("key_column_usage") && kind.isUnique()) {
          rows.add(
              row(
                  "constraint_name",
                  index.name(),
                  "column_name",
                  part.column(),
                  "referenced_table_name",
                  null,
                  "referenced_column_name",
                  null));
        }
      }
    }
    for (ForeignKey key : table.foreignKeys().values()) {
      Reference reference = key.reference();
      if (view.equals("table_constraints")) {
        rows.add(row("constraint_name", key.name(), "constraint_type", "FOREIGN KEY"));
      }
      if (view.equals("referential_constraints")) {
        rows.add(
            row("constraint_name", key.name(), "referenced_table_name", reference.parent().name()));
      }
      for (int i = 0;
          view.equals("key_column_usage") && i < reference.parentColumns().size();
          i++) {
        rows.add(
            row(
                "constraint_name",
                key.name(),
                "column_name",
                reference.columns().get(i),
                "referenced_table_name",
                reference.parent().name(),
                "referenced_column_name",
                reference.parentColumns().get(i)));
      }
    }
    if (view.equals("table_constraints")) {
      table
          .checks()
          .values()
          .forEach(
              check -> rows.add(row("constraint_name", check.name(), "constraint_type", "CHECK")));
    }
    if (view.equals("partitions") && table.partitioning() == null) {
      rows.add(row("partition_name", null));
    } else if (view.equals("partitions")) {
      requireNonNull(table.partitioning())
          .partitions()
          .forEach(
              partition ->
                  rows.addAll(
                      Collections.nCopies(
                          Math.max(1, partition.subpartitions().size()),
                          row("partition_name", partition.name()))));
    }
    rows.forEach(row -> row.put("table_name", Literal.string(table.name())));
    return rows.stream();
  }

  private static Map<String, Literal> row(@Nullable Object... namesAndValues) {
    Map<String, Literal> row = new HashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      Object value = namesAndValues[i + 1];
      row.put(
          String.valueOf(namesAndValues[i]),
          value == null
              ? Literal.NULL
              : value instanceof Integer
                  ? Literal.number(value)
                  : Literal.string(value.toString()));
    }
    return row;
  }
}
