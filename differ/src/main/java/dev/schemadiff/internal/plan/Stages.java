package dev.schemadiff.internal.plan;

import static dev.schemadiff.model.internal.flavor.Capability.DROPS_COLUMN_UNDER_RESTATED_FORMULA;
import static dev.schemadiff.model.internal.flavor.Capability.ONE_FULLTEXT_AT_A_TIME;
import static dev.schemadiff.model.internal.flavor.Capability.PROMOTES_UNIQUE_KEY_SAFELY;
import static dev.schemadiff.model.internal.flavor.Capability.REFUSES_ADDING_VOLATILE_DEFAULT;
import static dev.schemadiff.model.internal.flavor.Capability.SRID_ATTRIBUTE;
import static dev.schemadiff.model.internal.flavor.Capability.VOLATILE_VIRTUAL_COLUMNS;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ColumnOption;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Period;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

  private static final Set<String> CLOCK_FUNCTIONS =
      Set.of(
          "now",
          "curdate",
          "curtime",
          "utc_date",
          "utc_time",
          "utc_timestamp",
          "unix_timestamp",
          "from_unixtime",
          "database",
          "connection_id");

  private Stages() {}

  /** The states before the main statement. Columns have their old names in them. */
  static List<Table> before(
      Table current, Table target, Map<String, String> renames, Flavor flavor) {
    Function<Column, Optional<Column>> successor =
        column -> target.column(renames.getOrDefault(fold(column.name()), column.name()));
    Table prepared =
        current.with(
            table -> {
              // A virtual column can become a plain one with its values only by way of a stored
              // one.
              table.columns.replaceAll(
                  column ->
                      column.isVirtual()
                              && successor
                                  .apply(column)
                                  .filter(after -> after.generation() == null)
                                  .isPresent()
                              && canBeStored(column, current, flavor)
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
                              .map(name -> current.column(name).orElseThrow())
                              .anyMatch(
                                  column ->
                                      successor
                                          .apply(column)
                                          .filter(
                                              after ->
                                                  !Objects.equals(
                                                      after.options().get(ColumnOption.SRID),
                                                      column.options().get(ColumnOption.SRID)))
                                          .isPresent()));
              // MySQL 5.7 zeroes the column when one statement both makes a unique key the
              // clustered one, by NOT NULL, and adds an index.
              if (!flavor.has(PROMOTES_UNIQUE_KEY_SAFELY)
                  && target.primaryKey().isEmpty()
                  && !current.indexes().equals(target.indexes())) {
                List<String> unique =
                    current.indexes().values().stream()
                        .filter(index -> index.shape().kind().isUnique())
                        .flatMap(index -> index.shape().columns().stream())
                        .toList();
                table.columns.replaceAll(
                    column ->
                        !column.nullable()
                                || !unique.contains(column.name())
                                || successor
                                    .apply(column)
                                    .filter(after -> !after.nullable() && after.hasTypeOf(column))
                                    .isEmpty()
                            ? column
                            : column.with(
                                required -> {
                                  required.nullable = false;
                                  required.defaultValue =
                                      column.defaultValue() instanceof DefaultValue.Special
                                          ? DefaultValue.NONE
                                          : column.defaultValue();
                                }));
              }
              // MariaDB cannot give names to the hidden columns of a versioned table.
              if (current.versioned() && !hasRowTimes(current) && hasRowTimes(target)) {
                table.versioned = false;
                table.columns.replaceAll(column -> column.with(plain -> plain.unversioned = false));
              }
            });
    List<Table> stages = new ArrayList<>(List.of(current));
    // MariaDB drops no versioning from a table that is partitioned by it.
    if (current.partitioning() != null
        && current.partitioning().scheme().rotation() != null
        && (!target.versioned() || !prepared.versioned())) {
      Table whole = current.with(table -> table.partitioning = null);
      return Stream.concat(Stream.of(whole), before(whole, target, renames, flavor).stream())
          .toList();
    }
    if (flavor.has(DROPS_COLUMN_UNDER_RESTATED_FORMULA)) {
      stages.add(prepared);
    } else {
      Set<String> replaced = new HashSet<>();
      for (int i = 0; i < current.columns().size(); i++) {
        if (!ColumnClauses.canBecome(current.columns().get(i), prepared.columns().get(i))) {
          replaced.add(current.columns().get(i).name());
        }
      }
      stages.addAll(columnByColumn(current, withoutReaders(current, replaced)));
      stages.add(withoutReaders(prepared, replaced));
      Table last = stages.get(stages.size() - 1);
      Set<String> going =
          last.columns().stream()
              .filter(
                  column ->
                      successor
                          .apply(column)
                          .filter(after -> ColumnClauses.canBecome(column, after))
                          .isEmpty())
              .map(Column::name)
              .collect(Collectors.toSet());
      stages.addAll(
          columnByColumn(
              last, withoutReaders(last, going, column -> successor.apply(column).isPresent())));
    }
    return stages.stream().distinct().skip(1).toList();
  }

  /**
   * One state if no generated column that changes reads another that does; else a state for each,
   * from the last to the first.
   */
  private static List<Table> columnByColumn(Table from, Table to) {
    List<Column> changing =
        from.columns().stream().filter(column -> !to.columns().contains(column)).toList();
    List<String> names = changing.stream().map(Column::name).toList();
    if (changing.stream()
        .flatMap(column -> column.expressions().stream())
        .allMatch(expression -> Collections.disjoint(expression.columns(), names))) {
      return List.of(to);
    }
    return IntStream.range(0, names.size())
        .mapToObj(done -> names.subList(names.size() - 1 - done, names.size()))
        .map(
            done ->
                from.with(
                    table -> {
                      table.columns.removeIf(
                          column ->
                              done.contains(column.name()) && to.column(column.name()).isEmpty());
                      table.columns.replaceAll(
                          column ->
                              done.contains(column.name())
                                  ? to.column(column.name()).orElseThrow()
                                  : column);
                      table.indexes.removeIf(index -> !to.indexes().containsValue(index));
                    }))
        .toList();
  }

  private static Table withoutReaders(Table table, Set<String> going) {
    return withoutReaders(table, going, column -> true);
  }

  /**
   * MySQL 5.7 drops no column that a generated one reads, whatever the statement does to that. So a
   * virtual reader is dropped beforehand, and a stored one is made plain.
   */
  private static Table withoutReaders(Table table, Set<String> going, Predicate<Column> stays) {
    Set<String> unreadable = new HashSet<>(going);
    Set<String> removed = new HashSet<>();
    return table.with(
        freed -> {
          freed.columns.clear();
          for (Column column : table.columns()) {
            Generation.Formula formula = column.formula();
            List<String> read = formula == null ? List.of() : formula.expression().columns();
            if (Collections.disjoint(read, unreadable)) {
              freed.columns.add(column);
            } else if (column.isVirtual() || !stays.test(column)) {
              unreadable.add(column.name());
              removed.add(column.name());
            } else {
              freed.columns.add(
                  column.with(
                      plain -> {
                        plain.generation = null;
                        plain.defaultValue =
                            column.nullable() ? DefaultValue.NULL : DefaultValue.NONE;
                      }));
            }
          }
          freed.indexes.removeIf(index -> !Collections.disjoint(index.shape().columns(), removed));
        });
  }

  /**
   * Only a virtual column may read one that a foreign key writes to, or in MariaDB depend on the
   * clock or on sql_mode, as padded CHAR values do.
   */
  static boolean canBeStored(Column column, Table table, Flavor flavor) {
    List<String> cascading =
        table.foreignKeys().values().stream()
            .map(ForeignKey::reference)
            .filter(
                reference ->
                    reference.has(Reference.Action.CASCADE)
                        || reference.has(Reference.Action.SET_NULL))
            .flatMap(reference -> reference.columns().stream())
            .toList();
    if (column.expressions().stream()
        .anyMatch(expression -> !Collections.disjoint(expression.columns(), cascading))) {
      return false;
    }
    return !flavor.has(VOLATILE_VIRTUAL_COLUMNS)
        || column.expressions().stream()
            .allMatch(
                expression ->
                    expression.meaning().all(Call.class).stream()
                            .noneMatch(
                                call ->
                                    VOLATILE_FUNCTIONS.contains(call.name())
                                        || CLOCK_FUNCTIONS.contains(call.name()))
                        && expression.columns().stream()
                            .map(name -> table.column(name).orElseThrow())
                            .allMatch(
                                read ->
                                    read.type().kind() != TypeKind.CHAR
                                        && (!read.isVirtual()
                                            || canBeStored(read, table, flavor))));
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
                            if (mustWaitForDefault(column, before, target, flavor)) {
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
        .filter(
            column ->
                before.column(column.name()).isEmpty()
                    && mustWaitForDefault(column, before, target, flavor))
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

  /** MySQL refuses to state a volatile default in a statement that adds any column. */
  private static boolean mustWaitForDefault(
      Column column, Table before, Table target, Flavor flavor) {
    if (!flavor.has(REFUSES_ADDING_VOLATILE_DEFAULT)
        || !(column.defaultValue() instanceof DefaultValue.Computed computed)
        || computed.expression().meaning().all(Call.class).stream()
            .noneMatch(call -> VOLATILE_FUNCTIONS.contains(call.name()))) {
      return false;
    }
    List<String> survivors =
        target.columns().stream()
            .filter(
                after ->
                    before
                        .column(after.name())
                        .filter(old -> ColumnClauses.canBecome(old, after))
                        .isPresent())
            .map(Column::name)
            .toList();
    boolean restated =
        !before.columns().contains(column)
            || FewestMoves.moved(
                    before.columnNames().stream().filter(survivors::contains).toList(), survivors)
                .contains(column.name());
    return restated && survivors.size() < target.columns().size();
  }
}
