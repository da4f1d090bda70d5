package dev.schemadiff.internal.align;

import static dev.schemadiff.model.internal.flavor.Capability.FOREIGN_KEYS_NEED_ASCENDING_INDEX;
import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ColumnOption;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a server keeps but does not show, and so a dump cannot tell. */
public final class Unshown {
  private Unshown() {}

  /**
   * Settles what a description of the old schema leaves open. An index that looks as if a foreign
   * key brought it is taken to be so, as a plan that is right for that is right either way.
   */
  static Schema settleOld(Schema old, Schema fresh, boolean described, Flavor flavor) {
    if (!described) {
      return old;
    }
    Map<ObjectName, Table> renamed = new HashMap<>();
    for (Named<Table> table : fresh.all(Table.class)) {
      String from = table.object().origin().renamedFrom();
      if (from != null) {
        renamed.put(new ObjectName(table.name().database(), from), table.object());
      }
    }
    return old.mapObjects(
        (name, object) ->
            !(object instanceof Table table)
                ? object
                : settle(table, fresh.table(name).orElse(renamed.get(name)), true)
                    .with(
                        settled ->
                            settled.indexes.replaceAll(
                                index ->
                                    looksImplicit(index, table)
                                            && index.ignoredUsing() == null
                                            && hasNoRival(index, table, flavor)
                                        ? index.asImplicit()
                                        : index)));
  }

  private static boolean hasNoRival(Index index, Table table, Flavor flavor) {
    boolean anyDirection = !flavor.has(FOREIGN_KEYS_NEED_ASCENDING_INDEX);
    return table.indexes().values().stream()
            .filter(other -> other.ignoredUsing() != IndexShape.Using.HASH)
            .map(table::asBuilt)
            .filter(
                shape ->
                    shape.using() == null && shape.startsWith(index.shape().parts(), anyDirection))
            .count()
        == 1;
  }

  static boolean looksImplicit(Index index, Table table) {
    return table.foreignKeys().values().stream()
        .anyMatch(
            key ->
                index.shape().equals(IndexShape.on(IndexKind.PLAIN, key.reference().columns()))
                    && (index.name().equals(key.name())
                        || index.name().startsWith(key.reference().columns().get(0))));
  }

  /** The table with what it leaves open taken from {@code other}. */
  public static Table settle(Table table, @Nullable Table other, boolean described) {
    if (!described) {
      return table;
    }
    Map<String, Column> others = new HashMap<>();
    for (Column column : other == null ? List.<Column>of() : other.columns()) {
      others.put(fold(column.name()), column);
      if (column.origin().renamedFrom() != null) {
        others.putIfAbsent(fold(column.origin().renamedFrom()), column);
      }
    }
    return table.with(
        settled ->
            settled.columns.replaceAll(
                column -> {
                  Column namesake = others.get(fold(column.name()));
                  String system =
                      namesake == null ? null : namesake.options().get(ColumnOption.REF_SYSTEM_ID);
                  boolean open = column.defaultValue().equals(DefaultValue.NULL_OR_NONE);
                  return !open && system == null
                      ? column
                      : column.with(
                          copy -> {
                            if (open) {
                              copy.defaultValue =
                                  namesake != null
                                          && namesake.nullable()
                                          && namesake.generation() == null
                                          && namesake.defaultValue().equals(DefaultValue.NONE)
                                      ? DefaultValue.NONE
                                      : DefaultValue.NULL;
                            }
                            if (system != null) {
                              copy.setOption(ColumnOption.REF_SYSTEM_ID, system);
                            }
                          });
                }));
  }
}
