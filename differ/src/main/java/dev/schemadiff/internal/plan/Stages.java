package dev.schemadiff.internal.plan;

import static dev.schemadiff.model.internal.flavor.Capability.DROPS_COLUMN_UNDER_RESTATED_FORMULA;
import static dev.schemadiff.model.internal.flavor.Capability.ONE_FULLTEXT_AT_A_TIME;
import static dev.schemadiff.model.internal.flavor.Capability.REFUSES_ADDING_VOLATILE_DEFAULT;
import static dev.schemadiff.model.internal.flavor.Capability.SRID_ATTRIBUTE;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ColumnOption;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Period;
import dev.schemadiff.model.internal.schema.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The states that a table must pass through, where the server will not make a change in one
 * statement.
 */
final class Stages {
  private static final Set<String> VOLATILE_FUNCTIONS =
      Set.of(
          "uuid",
          "uuid_short",
          "rand",
          "random_bytes",
          "sysdate",
          "user",
          "current_user",
          "current_role",
          "version",
          "found_rows",
          "row_count",
          "load_file");

  private Stages() {}

  /** The states before the main statement. Columns have their old names in them. */
  static List<Table> before(
      Table current, Table target, Map<String, String> renames, Flavor flavor) {
    Function<String, Optional<Column>> successor =
        name -> target.column(renames.getOrDefault(fold(name), name));
    Table stored =
        current.with(
            table -> {
              // A virtual column can become a plain one with its values only by way of a stored
              // one.
              table.columns.replaceAll(
                  column ->
                      column.isVirtual()
                              && successor
                                  .apply(column.name())
                                  .filter(after -> after.generation() == null)
                                  .isPresent()
                          ? column.with(
                              kept ->
                                  kept.generation =
                                      new Generation.Formula(
                                          requireNonNull(column.formula()).expression(), true))
                          : column);
              // MySQL changes no SRID under a spatial index, even one that the same statement
              // drops.
              table.indexes.removeIf(
                  index ->
                      flavor.has(SRID_ATTRIBUTE)
                          && index.shape().kind() == IndexKind.SPATIAL
                          && index.shape().columns().stream()
                              .anyMatch(
                                  name ->
                                      successor
                                          .apply(name)
                                          .filter(
                                              after ->
                                                  !Objects.equals(
                                                      after.options().get(ColumnOption.SRID),
                                                      current
                                                          .column(name)
                                                          .orElseThrow()
                                                          .options()
                                                          .get(ColumnOption.SRID)))
                                          .isPresent()));
              // MariaDB cannot give names to the hidden columns of a versioned table.
              if (current.versioned() && !hasRowTimes(current) && hasRowTimes(target)) {
                table.versioned = false;
                table.columns.replaceAll(column -> column.with(plain -> plain.unversioned = false));
              }
            });
    // Where a generated column goes with a column that it reads, one that is to be plain must be so
    // before that.
    Table plain =
        stored.with(
            table ->
                table.columns.replaceAll(
                    column ->
                        !flavor.has(DROPS_COLUMN_UNDER_RESTATED_FORMULA)
                                && column.formula() != null
                                && successor
                                    .apply(column.name())
                                    .filter(after -> after.generation() == null)
                                    .isPresent()
                                && readsReplacedColumn(column, stored, successor)
                            ? column.with(
                                freed -> {
                                  freed.generation = null;
                                  freed.defaultValue =
                                      column.nullable() ? DefaultValue.NULL : DefaultValue.NONE;
                                })
                            : column));
    return Stream.of(current, stored, plain).distinct().skip(1).toList();
  }

  private static boolean readsReplacedColumn(
      Column column, Table table, Function<String, Optional<Column>> successor) {
    return column.expressions().stream()
        .flatMap(expression -> expression.columns().stream())
        .map(name -> table.column(name).orElseThrow())
        .anyMatch(
            read ->
                successor
                        .apply(read.name())
                        .filter(after -> ColumnClauses.canBecome(read, after))
                        .isEmpty()
                    || (read.formula() != null && readsReplacedColumn(read, table, successor)));
  }

  private static boolean hasRowTimes(Table table) {
    return table.periods().containsKey(fold(Period.SYSTEM_TIME));
  }

  /** The states from the main statement on. The last is the target. */
  static List<Table> upTo(Table before, Table target, Flavor flavor) {
    List<Index> waiting = new ArrayList<>(laterFulltext(before, target, flavor));
    List<Table> stages = new ArrayList<>();
    stages.add(
        target.with(
            table -> {
              table.indexes.removeAll(waiting);
              table.columns.replaceAll(
                  column ->
                      column.with(
                          early -> {
                            early.unversioned &=
                                before.versioned() && hasRowTimes(before) == hasRowTimes(target);
                            if (isAddedWithVolatileDefault(column, before, flavor)) {
                              early.defaultValue =
                                  column.nullable() ? DefaultValue.NULL : DefaultValue.NONE;
                            }
                          }));
            }));
    do {
      if (!waiting.isEmpty()) {
        waiting.remove(0);
      }
      stages.add(target.with(table -> table.indexes.removeAll(waiting)));
    } while (!waiting.isEmpty());
    return stages;
  }

  static List<String> notes(Table before, Table target, Flavor flavor) {
    return target.columns().stream()
        .filter(column -> isAddedWithVolatileDefault(column, before, flavor))
        .map(
            column ->
                "MySQL refuses to add "
                    + quote(column.name())
                    + " with its default, which the next statement sets. Existing rows do not get it: fill them with UPDATE.")
        .toList();
  }

  /** InnoDB in MySQL builds one FULLTEXT index a statement. */
  private static List<Index> laterFulltext(Table before, Table target, Flavor flavor) {
    if (!flavor.has(ONE_FULLTEXT_AT_A_TIME) || !target.engine().equals(Engine.INNODB)) {
      return List.of();
    }
    List<IndexShape> existing =
        new ArrayList<>(
            before.indexes().values().stream()
                .map(index -> index.shape().withHidden(false))
                .toList());
    List<Index> added = new ArrayList<>();
    for (Index index : target.indexes().values()) {
      if (index.shape().kind() == IndexKind.FULLTEXT
          && !existing.remove(index.shape().withHidden(false))) {
        added.add(index);
      }
    }
    return added.stream().skip(1).toList();
  }

  private static boolean isAddedWithVolatileDefault(Column column, Table before, Flavor flavor) {
    return flavor.has(REFUSES_ADDING_VOLATILE_DEFAULT)
        && column.defaultValue() instanceof DefaultValue.Computed computed
        && before.column(column.name()).isEmpty()
        && computed.expression().meaning().all(Call.class).stream()
            .anyMatch(call -> VOLATILE_FUNCTIONS.contains(call.name()));
  }
}
