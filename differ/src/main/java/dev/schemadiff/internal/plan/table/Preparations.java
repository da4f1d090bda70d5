package dev.schemadiff.internal.plan.table;

import static dev.schemadiff.model.internal.flavor.Capability.CONVERTS_ADDRESSES;
import static dev.schemadiff.model.internal.flavor.Capability.DROPS_COLUMN_UNDER_RESTATED_FORMULA;
import static dev.schemadiff.model.internal.flavor.Capability.EXPRESSIONS_SURVIVE_REPLACED_COLUMNS;
import static dev.schemadiff.model.internal.flavor.Capability.OVERLOOKS_INDEX_OPTIONS;
import static dev.schemadiff.model.internal.flavor.Capability.PROMOTES_UNIQUE_KEY_SAFELY;
import static dev.schemadiff.model.internal.flavor.Capability.REFUSES_UNRELATED_TYPES;
import static dev.schemadiff.model.internal.flavor.Capability.SRID_ATTRIBUTE;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.compare.GeneratedColumns;
import dev.schemadiff.internal.compare.MemberNumbers;
import dev.schemadiff.internal.compare.SystemTimeColumns;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.rules.option.TableOptionRules;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ColumnOption;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.PartitionScheme;
import dev.schemadiff.model.internal.schema.Period;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The states that a table must pass through before its main statement. Columns have their old names
 * in them.
 */
public final class Preparations {
  /** It holds the text of any number, time, UUID or address. */
  private static final DataType TEXT = DataType.of(TypeKind.VARCHAR).withLength(80);

  private final Table current;
  private final Table target;
  private final Map<String, String> renames;
  private final Flavor flavor;

  private Preparations(Table current, Table target, Map<String, String> renames, Flavor flavor) {
    this.current = current;
    this.target = target;
    this.renames = renames;
    this.flavor = flavor;
  }

  public static List<Table> of(
      Table current, Table target, Map<String, String> renames, Flavor flavor) {
    return new Preparations(current, target, renames, flavor).stages();
  }

  /** What running code may notice between a stage and the table's main statement. */
  static List<String> breakages(Table before, Table stage) {
    return stage.columns().stream()
        .filter(column -> column.type().equals(TEXT))
        .filter(
            column ->
                before.column(column.name()).filter(old -> !old.type().equals(TEXT)).isPresent())
        .map(
            column ->
                "column "
                    + quote(column.name())
                    + " is text on the way to its new type, and stays so if a value does not"
                    + " convert")
        .toList();
  }

  private Optional<Column> successor(Column column) {
    return target.column(renames.getOrDefault(fold(column.name()), column.name()));
  }

  private List<Table> stages() {
    // MariaDB drops no versioning from a table that is partitioned by it.
    if (current.partitioning() != null
        && current.partitioning().scheme().rotation() != null
        && (!target.versioned() || interruptsVersioning())) {
      Table whole = current.with(table -> table.partitioning = null);
      return Stream.concat(Stream.of(whole), of(whole, target, renames, flavor).stream()).toList();
    }
    Table prepared =
        current.with(
            table -> {
              storeVirtualColumns(table);
              table.indexes.removeIf(
                  index -> pinsSrid(index) || pinsRowFormat(index) || changesParser(index));
              requireUniqueColumns(table);
              convertThroughText(table);
              if (!current.engine().equals(target.engine())) {
                // MariaDB lets go of an option only under an engine that knows it.
                TableOptionRules.removeUnknown(table, target.engine());
              }
            });
    if (interruptsVersioning()) {
      prepared = RowTimes.withoutVersioning(prepared);
    }
    List<Table> stages = new ArrayList<>(List.of(current));
    stages.addAll(
        flavor.has(DROPS_COLUMN_UNDER_RESTATED_FORMULA)
            ? List.of(prepared)
            : FormulaReaders.release(current, prepared, this::successor));
    // The partitioning goes with the first of its columns that is dropped or replaced, or that
    // turns
    // into text.
    stages.replaceAll(
        stage ->
            keepsPartitionColumns(stage) && keepsPartitionTypes(stage)
                ? stage
                : stage.with(table -> table.partitioning = null));
    // A virtual column turns into text only once it is stored, or it would lose its values.
    Table last = stages.get(stages.size() - 1);
    if (last.columns().stream().anyMatch(this::awaitsText)) {
      stages.addAll(of(last, target, renames, flavor));
    }
    return stages.stream().distinct().skip(1).toList();
  }

  private boolean keepsPartitionColumns(Table stage) {
    return current.partitioning() == null
        || current.partitioning().columns().stream()
            .allMatch(
                name ->
                    stage
                        .column(name)
                        .filter(
                            column ->
                                flavor.has(EXPRESSIONS_SURVIVE_REPLACED_COLUMNS)
                                    || GeneratedColumns.canBecome(
                                        current.column(name).orElseThrow(), column))
                        .isPresent());
  }

  /** Only KEY partitions a column of any type. */
  private boolean keepsPartitionTypes(Table stage) {
    return Stream.ofNullable(current.partitioning())
        .flatMap(by -> Stream.concat(Stream.of(by.scheme()), Stream.ofNullable(by.subScheme())))
        .filter(scheme -> scheme.method() != PartitionScheme.Method.KEY)
        .flatMap(scheme -> scheme.allColumns().stream())
        .allMatch(
            name ->
                stage
                    .column(name)
                    .map(Column::type)
                    .equals(current.column(name).map(Column::type)));
  }

  /** A virtual column can become a plain one with its values only by way of a stored one. */
  private void storeVirtualColumns(Table.Builder table) {
    table.columns.replaceAll(
        column ->
            column.isVirtual()
                    && successor(column).filter(after -> after.generation() == null).isPresent()
                    && GeneratedColumns.canBeStored(column, current, flavor)
                ? column.with(
                    kept ->
                        kept.generation =
                            new Generation.GeneratedAs(
                                requireNonNull(column.generatedAs()).expression(), true))
                : column);
  }

  /**
   * MySQL keeps an index as it was built when one statement drops it and adds it with another
   * parser.
   */
  private boolean changesParser(Index index) {
    Index after = target.indexes().get(fold(index.name()));
    return flavor.has(OVERLOOKS_INDEX_OPTIONS)
        && after != null
        && after.shape().kind() == index.shape().kind()
        && !Objects.equals(after.shape().parser(), index.shape().parser())
        && index
            .shape()
            .renameColumns(column -> renames.getOrDefault(fold(column), column))
            .parts()
            .equals(after.shape().parts());
  }

  /** MySQL changes no SRID under a spatial index, even one that the same statement drops. */
  private boolean pinsSrid(Index index) {
    return flavor.has(SRID_ATTRIBUTE)
        && index.shape().kind() == IndexKind.SPATIAL
        && index.shape().columns().stream()
            .map(name -> current.column(name).orElseThrow())
            .anyMatch(
                column ->
                    successor(column)
                        .filter(
                            after ->
                                !Objects.equals(
                                    after.options().get(ColumnOption.SRID),
                                    column.options().get(ColumnOption.SRID)))
                        .isPresent());
  }

  /**
   * InnoDB holds the prefix of a TEXT or BLOB against an older row format even as it drops the
   * column.
   */
  private boolean pinsRowFormat(Index index) {
    return target.limitsKeyPartsTo767Bytes()
        && index.shape().parts().stream()
            .anyMatch(
                part ->
                    part.prefix() > 0
                        && current
                            .column(requireNonNull(part.column()))
                            .filter(
                                column ->
                                    column.type().kind().isTextOrBlob()
                                        && successor(column).isEmpty()
                                        && part.prefix() * column.bytesPerCharacter()
                                            > Table.SHORT_KEY_PART_BYTES)
                            .isPresent());
  }

  /**
   * MySQL 5.7 zeroes the column when one statement both makes a unique key the clustered one, by
   * NOT NULL, and adds an index.
   */
  private void requireUniqueColumns(Table.Builder table) {
    if (flavor.has(PROMOTES_UNIQUE_KEY_SAFELY)
        || target.primaryKey().isPresent()
        || current.indexes().equals(target.indexes())) {
      return;
    }
    List<String> unique =
        current.indexes().values().stream()
            .filter(index -> index.shape().kind().isUnique())
            .flatMap(index -> index.shape().columns().stream())
            .toList();
    table.columns.replaceAll(
        column ->
            column.nullable()
                    && unique.contains(column.name())
                    && successor(column)
                        .filter(
                            after ->
                                !after.nullable()
                                    && after.hasTypeOf(column)
                                    && Objects.equals(after.generation(), column.generation()))
                        .isPresent()
                ? column.asNotNull()
                : column);
  }

  /** Makes a VARCHAR of each column that would not reach its new type, or not with its values. */
  private void convertThroughText(Table.Builder table) {
    for (int i = 0; i < table.columns.size(); i++) {
      Column column = table.columns.get(i);
      if (current.columns().get(i).isVirtual() || !awaitsText(column)) {
        continue;
      }
      table.indexes.removeIf(
          index ->
              column.type().kind().isLargeObject()
                  && index.shape().columns().contains(column.name()));
      for (Period period : List.copyOf(table.periods)) {
        if (period.start().equals(column.name()) || period.end().equals(column.name())) {
          table.periods.remove(period);
          table.indexes.removeIf(index -> index.shape().parts().stream().anyMatch(KeyPart::period));
        }
      }
      table.columns.set(
          i,
          column.with(
              text -> {
                text.type = TEXT;
                text.collation = current.collation();
                text.autoIncrement = false;
                text.onUpdate = null;
                text.generation = null;
                text.defaultValue =
                    column.nullable()
                        ? DefaultValue.NULL
                        : column.invisible()
                            ? new DefaultValue.Constant(Expression.of(Literal.string("")))
                            : DefaultValue.NONE;
                text.options = Map.of();
              }));
    }
  }

  private boolean awaitsText(Column column) {
    return !column.isVirtual()
        && !SystemTimeColumns.includes(column)
        && successor(column)
            .filter(after -> after.generation() == null)
            .filter(after -> needsTextBetween(column.type(), after.type()))
            .isPresent();
  }

  private boolean needsTextBetween(DataType from, DataType to) {
    return MemberNumbers.needTextBetween(from, to, flavor)
        || (flavor.has(REFUSES_UNRELATED_TYPES) && areUnrelated(from.kind(), to.kind()));
  }

  /**
   * MariaDB turns nothing but a string into a geometry, UUID or address, or these into anything
   * else, even in an empty table.
   */
  private boolean areUnrelated(TypeKind from, TypeKind to) {
    Predicate<TypeKind> string =
        kind -> kind.hasCollation() || kind.isSizedString() || kind.isTextOrBlob();
    Predicate<TypeKind> special =
        kind ->
            kind.family() == TypeKind.Family.SPATIAL
                || (kind.family() == TypeKind.Family.OTHER && kind != TypeKind.VECTOR);
    boolean alike =
        from == to
            || (flavor.has(CONVERTS_ADDRESSES)
                && Set.of(TypeKind.INET4, TypeKind.INET6).containsAll(List.of(from, to)))
            || (from.family() == TypeKind.Family.SPATIAL && to.family() == TypeKind.Family.SPATIAL);
    return !alike
        && (special.test(from) || special.test(to))
        && !string.test(from)
        && !string.test(to);
  }

  private boolean interruptsVersioning() {
    return SystemTimeColumns.interruptVersioning(current, target, renames, flavor);
  }
}
