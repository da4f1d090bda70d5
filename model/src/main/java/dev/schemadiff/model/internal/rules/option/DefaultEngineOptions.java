package dev.schemadiff.model.internal.rules.option;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.ServerVariable;
import dev.schemadiff.model.internal.flavor.ServerVariables;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.schema.EngineOption;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Maps;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;

/**
 * MariaDB takes some options from a variable where a statement leaves them out, and shows them if
 * the variable does not have its stock value. After {@code SET mhnsw_default_m = 10}, a new {@code
 * VECTOR (v)} is stored as {@code VECTOR (v) M=10}. What exists already is not affected.
 */
public final class DefaultEngineOptions {
  /**
   * The variables for a new InnoDB table, each with the name of its option in {@link
   * Table#engineOptions}.
   */
  public static final Map<ServerVariable, String> OF_TABLES =
      new EnumMap<>(
          Map.of(
              ServerVariable.INNODB_COMPRESSION_DEFAULT,
              "page_compressed",
              ServerVariable.INNODB_DEFAULT_ENCRYPTION_KEY_ID,
              "encryption_key_id"));

  /**
   * The variables for a new VECTOR index, each with the name of its option in {@link
   * IndexShape#attributes}.
   */
  public static final Map<ServerVariable, String> OF_VECTOR_INDEXES =
      new EnumMap<>(
          Map.of(
              ServerVariable.MHNSW_DEFAULT_M,
              "`M`",
              ServerVariable.MHNSW_DEFAULT_DISTANCE,
              "`DISTANCE`"));

  private DefaultEngineOptions() {}

  public static void apply(TableDraft draft) {
    ServerVariables variables = draft.environment.variables();
    Table.Builder table = draft.table;
    OF_TABLES.forEach(
        (variable, option) -> {
          boolean isNewInInnoDb = draft.before == null && table.engine.equals(Engine.INNODB);
          if (isNewInInnoDb
              && !variables.isStock(variable)
              && !table.engineOptions.containsKey(option)) {
            String value = variables.get(variable);
            table.engineOptions =
                Maps.with(
                    table.engineOptions,
                    option,
                    EngineOption.of(option.toUpperCase(Locale.ROOT), Quoting.string(value), value));
          }
        });
    for (TableDraft.DraftIndex index : draft.indexes) {
      if (index.shape.kind() == IndexKind.VECTOR && !index.carried) {
        index.shape = withDefaults(index.shape, variables);
      }
    }
  }

  private static IndexShape withDefaults(IndexShape shape, ServerVariables variables) {
    Map<String, String> options = shape.attributes();
    for (Map.Entry<ServerVariable, String> option : OF_VECTOR_INDEXES.entrySet()) {
      if (!variables.isStock(option.getKey()) && !options.containsKey(option.getValue())) {
        options =
            Maps.with(options, option.getValue(), Quoting.string(variables.get(option.getKey())));
      }
    }
    return new IndexShape(
        shape.kind(),
        shape.parts(),
        shape.using(),
        shape.blockSize(),
        shape.parser(),
        shape.comment(),
        shape.hidden(),
        options);
  }
}
