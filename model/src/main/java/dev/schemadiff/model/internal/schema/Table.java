package dev.schemadiff.model.internal.schema;

import static dev.schemadiff.model.internal.flavor.Capability.CHECKS_DEPEND_ON_BASE_COLUMNS;
import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.expr.Expr.SequenceRef;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.text.Lists;
import dev.schemadiff.model.internal.text.Maps;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A table, as the server stores it. Its indexes, constraints and periods are mapped by their names
 * in lower case. The maps keep the order of definition, but that order does not count in {@code
 * equals}.
 *
 * @param statedCharset what the source said of the collation. A new table is created with no more
 *     than that.
 * @param creationOptions options that only CREATE TABLE must state: where AUTO_INCREMENT starts,
 *     and ENCRYPTION='N' in an encrypted database
 */
public record Table(
    String name,
    List<Column> columns,
    Map<String, Index> indexes,
    Map<String, ForeignKey> foreignKeys,
    Map<String, Check> checks,
    Map<String, Period> periods,
    Engine engine,
    Collation collation,
    Provenance<CharsetSpec> statedCharset,
    Map<TableOption, String> options,
    Map<TableOption, String> creationOptions,
    Map<String, EngineOption> engineOptions,
    boolean versioned,
    @Nullable Partitioning partitioning,
    Origin origin)
    implements SchemaObject {

  /**
   * The most bytes of one column that an index can hold in the row formats COMPACT and REDUNDANT.
   */
  public static final int SHORT_KEY_PART_BYTES = 767;

  @Override
  public ObjectKind kind() {
    return ObjectKind.TABLE;
  }

  public Optional<Column> column(String columnName) {
    for (Column column : columns) {
      if (column.name().equalsIgnoreCase(columnName)) {
        return Optional.of(column);
      }
    }
    return Optional.empty();
  }

  public List<String> columnNames() {
    return Lists.map(columns, Column::name);
  }

  /**
   * One of its indexes as the engine builds it, with a period's columns in place of WITHOUT
   * OVERLAPS.
   */
  public IndexShape asBuilt(Index index) {
    return index.shape().withColumnsOf(periods.values());
  }

  public Optional<Index> primaryKey() {
    return Optional.ofNullable(indexes.get("primary"));
  }

  /**
   * The index in whose order InnoDB stores the rows: the primary key, or else the first unique
   * index on NOT NULL columns without prefixes.
   */
  public Optional<Index> clusteredIndex() {
    return primaryKey().or(() -> indexes.values().stream().filter(this::canCluster).findFirst());
  }

  private boolean canCluster(Index index) {
    IndexShape shape = index.shape();
    boolean isLongUnique = shape.using() == IndexShape.Using.HASH && !engine.hasHashIndexes();
    return shape.kind().isUnique()
        && !isLongUnique
        && shape.parts().stream().allMatch(this::isWholeNotNullColumn);
  }

  private boolean isWholeNotNullColumn(KeyPart part) {
    return part.prefix() == 0
        && part.column() != null
        && column(part.column())
            .filter(column -> !column.nullable() && !column.isVirtual())
            .isPresent();
  }

  /**
   * Whether it declares ROW START and ROW END columns. A system-versioned table without them has
   * hidden ones.
   */
  public boolean hasRowStartAndEnd() {
    return periods.containsKey(fold(Period.SYSTEM_TIME));
  }

  /**
   * Whether the server drops a check by itself when columns are dropped. MySQL does if the check
   * reads only one column, and that is dropped. MariaDB does if all the columns that it reads are
   * dropped, and for a generated one also those that it is generated from. A ROW START or ROW END
   * that is dropped from a table that stays versioned does not count, as it is only hidden.
   */
  public boolean isDroppedWithColumns(
      Check check, Predicate<String> isDropped, boolean staysVersioned, Flavor flavor) {
    Predicate<String> isHidden =
        name ->
            staysVersioned
                && column(name)
                    .filter(column -> column.generation() instanceof Generation.RowStartOrEnd)
                    .isPresent();
    List<String> read = check.condition().columns();
    return flavor.has(CHECKS_DEPEND_ON_BASE_COLUMNS)
        ? !read.isEmpty() && areDroppedWithInputs(read, isDropped.and(isHidden.negate()))
        : read.size() == 1 && isDropped.test(read.get(0));
  }

  private boolean areDroppedWithInputs(List<String> names, Predicate<String> isDropped) {
    return names.stream()
        .allMatch(
            name ->
                isDropped.test(name)
                    && column(name)
                        .map(Column::generatedAs)
                        .map(
                            generated ->
                                areDroppedWithInputs(generated.expression().columns(), isDropped))
                        .orElse(true));
  }

  /** Whether its row format is one of InnoDB's older ones, COMPACT or REDUNDANT. */
  public boolean limitsKeyPartsTo767Bytes() {
    return engine.equals(Engine.INNODB)
        && List.of("COMPACT", "REDUNDANT")
            .contains(options.getOrDefault(TableOption.ROW_FORMAT, ""));
  }

  /** Its KEY_BLOCK_SIZE, or 0. */
  public int blockSize() {
    return Integer.parseInt(options.getOrDefault(TableOption.KEY_BLOCK_SIZE, "0"));
  }

  /** The sequences that its defaults draw on. */
  public List<ObjectName> sequences() {
    return columns.stream()
        .flatMap(column -> column.expressions().stream())
        .flatMap(expression -> expression.written().all(SequenceRef.class).stream())
        .map(SequenceRef::name)
        .toList();
  }

  /**
   * The table with columns renamed wherever it names them, but for the parent side of foreign keys.
   */
  public Table renameColumns(UnaryOperator<String> rename) {
    return with(
        table -> {
          table.columns.replaceAll(
              column ->
                  column
                      .mapExpressions(expression -> expression.renameColumns(rename))
                      .with(copy -> copy.name = rename.apply(copy.name)));
          table.indexes.replaceAll(index -> index.withShape(index.shape().renameColumns(rename)));
          table.foreignKeys.replaceAll(
              foreignKey ->
                  foreignKey.withReference(
                      foreignKey
                          .reference()
                          .withColumns(
                              foreignKey.reference().columns().stream().map(rename).toList())));
          table.checks.replaceAll(check -> check.renameColumns(rename));
          table.periods.replaceAll(period -> period.renameColumns(rename));
          table.partitioning = partitioning == null ? null : partitioning.renameColumns(rename);
        });
  }

  public Table with(Consumer<Builder> change) {
    Builder builder = toBuilder();
    change.accept(builder);
    return builder.build();
  }

  public Builder toBuilder() {
    Builder copy = new Builder(name, engine, collation);
    copy.columns.addAll(columns);
    copy.indexes.addAll(indexes.values());
    copy.foreignKeys.addAll(foreignKeys.values());
    copy.checks.addAll(checks.values());
    copy.periods.addAll(periods.values());
    copy.statedCharset = statedCharset.value();
    copy.options = options;
    copy.creationOptions = creationOptions;
    copy.engineOptions = engineOptions;
    copy.versioned = versioned;
    copy.partitioning = partitioning;
    copy.origin = origin;
    return copy;
  }

  /** A table that can be changed, for statements and rules to work on. */
  public static final class Builder {
    public String name;
    public final List<Column> columns = new ArrayList<>();
    public final List<Index> indexes = new ArrayList<>();
    public final List<ForeignKey> foreignKeys = new ArrayList<>();
    public final List<Check> checks = new ArrayList<>();
    public final List<Period> periods = new ArrayList<>();
    public Engine engine;
    public Collation collation;
    public CharsetSpec statedCharset = CharsetSpec.NONE;
    public Map<TableOption, String> options = Map.of();
    public Map<TableOption, String> creationOptions = Map.of();
    public Map<String, EngineOption> engineOptions = Map.of();
    public boolean versioned;
    public @Nullable Partitioning partitioning;
    public Origin origin = Origin.NONE;

    public Builder(String name, Engine engine, Collation collation) {
      this.name = name;
      this.engine = engine;
      this.collation = collation;
    }

    public void setOption(TableOption option, @Nullable String value) {
      options = Maps.with(options, option, value);
    }

    public Table build() {
      return new Table(
          name,
          List.copyOf(columns),
          Maps.byFoldedName(indexes, Index::name),
          Maps.byFoldedName(foreignKeys, ForeignKey::name),
          Maps.byFoldedName(checks, Check::name),
          Maps.byFoldedName(periods, Period::name),
          engine,
          collation,
          new Provenance<>(statedCharset),
          options,
          creationOptions,
          engineOptions,
          versioned,
          partitioning,
          origin);
    }
  }
}
