package dev.schemadiff.model.internal.replay;

import static dev.schemadiff.model.internal.catalog.Value.Null.NULL;
import static dev.schemadiff.model.internal.flavor.Capability.INFORMATION_SCHEMA_FROM_DATA_DICTIONARY;

import dev.schemadiff.model.internal.catalog.CatalogReader;
import dev.schemadiff.model.internal.catalog.Value;
import dev.schemadiff.model.internal.catalog.Value.Comparing;
import dev.schemadiff.model.internal.catalog.Value.Text;
import dev.schemadiff.model.internal.catalog.Value.Unknown;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.replay.Rows.Row;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds the rows of one table of information_schema. {@link #row} starts a row, and {@link #set}
 * fills it in. A column that is not set is unknown.
 */
final class SchemaTable {

  /**
   * The endings of the names of those columns that have a binary collation in MySQL 8, so that
   * letter case counts when they are compared.
   */
  private static final List<String> EXACT_ENDINGS =
      List.of(
          ("_catalog _schema _rule _comment _definition _table schema_name table_name column_type"
                  + " data_type table_type constraint_type index_type routine_type security_type"
                  + " column_key column_default row_format enforced _description _statement _timing"
                  + " _manipulation status")
              .split(" ", -1));

  private final List<String> columns;
  private final CatalogReader reader;
  private final Value[] blank;
  private final List<Row> rows = new ArrayList<>();
  private Value[] row;
  private String database = Schema.UNNAMED;

  SchemaTable(String table, List<String> columns, CatalogReader reader) {
    this.columns = columns;
    this.reader = reader;
    blank = new Value[columns.size()];
    row = blank;
    for (int i = 0; i < blank.length; i++) {
      blank[i] = Value.unknown("information_schema." + table + "." + columns.get(i));
    }
  }

  CatalogReader reader() {
    return reader;
  }

  Flavor flavor() {
    return reader.flavor();
  }

  boolean has(Capability capability) {
    return flavor().has(capability);
  }

  String database() {
    return database;
  }

  /** The rows that follow are of this database. */
  void startDatabase(String name) {
    database = name;
    row = blank;
    for (String column : columns) {
      if (column.contains("catalog")) {
        set(column, "def");
      } else if (column.endsWith("_schema") || column.equals("schema_name")) {
        set(column, reader.nameOf(name));
      }
    }
  }

  SchemaTable row() {
    row = blank.clone();
    rows.add(new Row(Arrays.asList(row), null));
    return this;
  }

  SchemaTable rowOf(SchemaObject relation) {
    return row().set("table_name", relation.name());
  }

  /** Makes the row stand for any number of rows like it. */
  void inDoubt(Unknown why) {
    rows.add(rows.remove(rows.size() - 1).inDoubt(why));
  }

  SchemaTable set(String column, @Nullable String text) {
    int index = columns.indexOf(column);
    row[index] =
        text != null && isExact(column) ? new Text(text, Comparing.EXACTLY) : Value.of(text);
    return this;
  }

  private boolean isExact(String column) {
    boolean isName =
        column.endsWith("_name") || column.endsWith("_schema") || column.endsWith("_table");
    if (!has(INFORMATION_SCHEMA_FROM_DATA_DICTIONARY)
        || (isName && reader.catalog().server().names().ignoreCase())) {
      return false;
    }
    for (String ending : EXACT_ENDINGS) {
      if (column.endsWith(ending)) {
        return true;
      }
    }
    return false;
  }

  SchemaTable set(String column, long number) {
    return setValue(column, Value.of(number));
  }

  SchemaTable setValue(String column, Value value) {
    row[columns.indexOf(column)] = value;
    return this;
  }

  SchemaTable setYesOrNo(String column, boolean yes) {
    return set(column, yes ? "YES" : "NO");
  }

  SchemaTable setNull(String... names) {
    for (String column : names) {
      setValue(column, NULL);
    }
    return this;
  }

  /** An enum constant as the server spells it: {@code SET NULL}. */
  static String words(Enum<?> constant) {
    return constant.name().replace('_', ' ');
  }

  Rows rows() {
    return new Rows(columns, rows, null);
  }
}
