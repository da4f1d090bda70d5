package dev.schemadiff.model.internal.replay;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.catalog.CatalogReader;
import dev.schemadiff.model.internal.catalog.Value;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * The tables of information_schema that describe a schema. Each has the columns of all flavors. One
 * that the catalog has no value for, such as TABLE_ROWS, is unknown.
 */
public final class InformationSchema {
  private static final Set<String> SYSTEM_DATABASES =
      Set.of("information_schema", "mysql", "performance_schema", "sys");
  private static final String TABLE = "table_catalog table_schema table_name ";
  private static final String CONSTRAINT = "constraint_catalog constraint_schema constraint_name ";
  private static final String TYPE =
      " data_type character_maximum_length character_octet_length numeric_precision numeric_scale"
          + " datetime_precision character_set_name collation_name ";
  private static final String CREATION =
      " sql_mode definer created character_set_client collation_connection database_collation";
  private static final String STORAGE =
      " table_rows avg_row_length data_length max_data_length index_length data_free create_time"
          + " update_time check_time checksum ";

  /** One of the tables: its columns, and how an object adds its rows. */
  private record Definition(List<String> columns, BiConsumer<SchemaObject, SchemaTable> rows) {
    Definition(String columns, BiConsumer<SchemaObject, SchemaTable> rows) {
      this(List.of(columns.split(" ", -1)), rows);
    }
  }

  private static final Map<String, Definition> TABLES =
      Map.ofEntries(
          Map.entry(
              "schemata",
              new Definition(
                  "catalog_name schema_name default_character_set_name default_collation_name"
                      + " sql_path default_encryption schema_comment",
                  (object, out) -> {})),
          Map.entry(
              "tables",
              new Definition(
                  TABLE
                      + "table_type engine version row_format auto_increment"
                      + STORAGE
                      + "table_collation create_options table_comment max_index_length temporary",
                  TableRows::tables)),
          Map.entry(
              "columns",
              new Definition(
                  TABLE
                      + "column_name ordinal_position column_default is_nullable"
                      + TYPE
                      + "column_type column_key extra privileges column_comment is_generated"
                      + " generation_expression srs_id",
                  ColumnRows::columns)),
          Map.entry(
              "statistics",
              new Definition(
                  TABLE
                      + "non_unique index_schema index_name seq_in_index column_name collation"
                      + " cardinality sub_part packed nullable index_type comment index_comment"
                      + " is_visible expression ignored",
                  ConstraintRows::statistics)),
          Map.entry(
              "table_constraints",
              new Definition(
                  CONSTRAINT + "table_schema table_name constraint_type enforced",
                  ConstraintRows::tableConstraints)),
          Map.entry(
              "key_column_usage",
              new Definition(
                  CONSTRAINT
                      + TABLE
                      + "column_name ordinal_position position_in_unique_constraint"
                      + " referenced_table_schema referenced_table_name referenced_column_name",
                  ConstraintRows::keyColumnUsage)),
          Map.entry(
              "referential_constraints",
              new Definition(
                  CONSTRAINT
                      + "unique_constraint_catalog unique_constraint_schema unique_constraint_name"
                      + " match_option update_rule delete_rule table_name referenced_table_name",
                  ConstraintRows::referentialConstraints)),
          Map.entry(
              "check_constraints",
              new Definition(
                  CONSTRAINT + "table_name level check_clause", ConstraintRows::checkConstraints)),
          Map.entry(
              "partitions",
              new Definition(
                  TABLE
                      + "partition_name subpartition_name partition_ordinal_position"
                      + " subpartition_ordinal_position partition_method subpartition_method"
                      + " partition_expression subpartition_expression partition_description"
                      + STORAGE
                      + "partition_comment nodegroup tablespace_name",
                  TableRows::partitions)),
          Map.entry(
              "views",
              new Definition(
                  TABLE
                      + "view_definition check_option is_updatable definer security_type"
                      + " character_set_client collation_connection algorithm",
                  ProgramRows::views)),
          Map.entry(
              "routines",
              new Definition(
                  "specific_name routine_catalog routine_schema routine_name routine_type"
                      + TYPE
                      + "dtd_identifier routine_body routine_definition external_name"
                      + " external_language parameter_style is_deterministic sql_data_access"
                      + " sql_path security_type last_altered routine_comment"
                      + CREATION,
                  ProgramRows::routines)),
          Map.entry(
              "triggers",
              new Definition(
                  "trigger_catalog trigger_schema trigger_name event_manipulation"
                      + " event_object_catalog event_object_schema event_object_table action_order"
                      + " action_condition action_statement action_orientation action_timing"
                      + CREATION,
                  ProgramRows::triggers)),
          Map.entry(
              "events",
              new Definition(
                  "event_catalog event_schema event_name time_zone event_body event_definition"
                      + " event_type execute_at interval_value interval_field starts ends status"
                      + " on_completion last_altered last_executed event_comment originator"
                      + CREATION,
                  ProgramRows::events)));

  private InformationSchema() {}

  public static boolean isSystemDatabase(String name) {
    return SYSTEM_DATABASES.contains(fold(name));
  }

  static boolean holds(ObjectName table, Context context) {
    String database = table.database();
    return (database != null ? database : context.session().currentDatabase().orElse(""))
        .equalsIgnoreCase("information_schema");
  }

  /** The rows of a table. With {@code onlyTable}, those of other tables may be left out. */
  static Rows read(String name, Optional<String> onlyTable, CatalogReader reader) {
    Definition definition = TABLES.get(name);
    if (definition == null) {
      return Rows.unknown(Value.unknown("the rows of information_schema." + name));
    }
    boolean narrowed = onlyTable.isPresent() && definition.columns().contains("table_name");
    SchemaTable out = new SchemaTable(name, definition.columns(), reader);
    for (String database : reader.databases()) {
      if (isSystemDatabase(database)) {
        continue;
      }
      out.startDatabase(database);
      if (name.equals("schemata")) {
        TableRows.schema(reader.settingsOf(database), out);
      }
      Stream<SchemaObject> objects =
          narrowed
              ? reader.relation(database, onlyTable.get()).stream()
              : reader.objectsIn(database).stream()
                  .sorted(Comparator.comparing(SchemaObject::name));
      objects.forEach(object -> definition.rows().accept(object, out));
    }
    return out.rows();
  }
}
