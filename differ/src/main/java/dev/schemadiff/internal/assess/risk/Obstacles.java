package dev.schemadiff.internal.assess.risk;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.assess.cost.Cost;
import dev.schemadiff.internal.compare.Causes;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ColumnOption;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.PartitionScheme;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.syntax.AlterAlgorithm;
import dev.schemadiff.model.internal.syntax.AlterClause.Repartition;
import dev.schemadiff.model.internal.syntax.Statement.FillColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the kinds of existing row that may make a change to their table fail: those that a column,
 * the row format or the partitions cannot take, and the {@link ConstraintViolations}.
 */
final class Obstacles {
  private static final int PAGE_KILOBYTES = 16;
  private static final int DEFAULT_COMPRESSED_PAGE_KILOBYTES = 8;

  /** A row must fit in half a page, less the page's own data. */
  private static final int ROW_BYTES_PER_PAGE_KILOBYTE = 450;

  /** The older formats keep 768 bytes of a long value in the row, and a pointer of 20. */
  private static final int MOST_BYTES_IN_ROW = 788;

  private final TableDiff diff;
  private final Causes causes;
  private final FutureRows rows;
  private final ChangedValues changed;
  private final List<Obstacle> found = new ArrayList<>();

  private Obstacles(TableDiff diff) {
    this.diff = diff;
    causes = new Causes(diff);
    rows = new FutureRows(diff, "t");
    changed = new ChangedValues(diff);
  }

  /** What may make the statements fail that together change a table in this way. */
  static List<Obstacle> of(TableDiff diff, List<StatementChanges> statements, Flavor flavor) {
    Obstacles obstacles = new Obstacles(diff);
    boolean computesVirtualColumns =
        diff.after().columns().stream().anyMatch(Column::isVirtual)
            && statements.stream()
                .map(statement -> Cost.of(statement, flavor))
                .anyMatch(cost -> cost.rebuilds() || cost.algorithm() == AlterAlgorithm.NOCOPY);
    diff.after().columns().forEach(column -> obstacles.column(column, computesVirtualColumns));
    obstacles.found.addAll(new ConstraintViolations(obstacles.rows, obstacles.changed).find());
    obstacles.rowFormat();
    if (statements.stream().anyMatch(statement -> statement.has(Repartition.class))) {
      obstacles.partitions();
    }
    return obstacles.found;
  }

  /** A sequence is a table of one row, whose next value a narrower type may not hold. */
  static List<Obstacle> ofSequence(StatementChanges statement) {
    List<Obstacle> found = new ArrayList<>();
    for (Change.ObjectRedefined change : statement.changes(Change.ObjectRedefined.class)) {
      if (change.before() instanceof Sequence before
          && change.after() instanceof Sequence after
          && narrows(before.type(), after.type())) {
        String sql =
            "SELECT COUNT(*) FROM %s WHERE next_not_cached_value NOT BETWEEN %s AND %s"
                .formatted(change.name(), after.type().minimum(), after.type().maximum());
        String reason = "a next value, past the cache, that " + after.type() + " cannot hold";
        found.add(new Obstacle(reason, Optional.of(change), parents -> sql, false));
      }
    }
    return found;
  }

  private static boolean narrows(DataType from, DataType to) {
    return to.minimum().compareTo(from.minimum()) > 0 || to.maximum().compareTo(from.maximum()) < 0;
  }

  private void where(String reason, Optional<Change> cause, Supplier<String> condition) {
    found.add(Obstacle.where(rows, reason, cause, condition));
  }

  /** The server works out virtual columns whenever it reads the rows. */
  private void column(Column now, boolean computesVirtualColumns) {
    String title = "column " + quote(now.name());
    Column old = diff.source(now.name()).orElse(null);
    boolean computed = isComputedAnew(now, old == null);
    if (!now.nullable() && mayHaveNull(now, old, computed)) {
      where(
          "NULL in " + title + ", which becomes NOT NULL",
          causes.ofColumn(now.name(), Change.ColumnRedefined.class),
          () -> rows.given(now) + " IS NULL");
    }
    if (computed) {
      if (!now.isVirtual() || computesVirtualColumns || isIndexed(now)) {
        found.add(
            Obstacle.where(
                    rows,
                    "computed values that " + title + " cannot hold",
                    causes.ofColumns(List.of(now.name())),
                    () -> UnfitValues.ofComputed(rows.given(now), now))
                .evaluating());
      }
    } else if (old != null) {
      storedValues(old, now);
    } else if (now.hasInvalidImplicitDefault()) {
      where(
          "rows with no valid value for the new " + title + ", which has no default",
          causes.ofColumn(now.name(), Change.ColumnAdded.class),
          () -> "");
    }
  }

  private boolean mayHaveNull(Column now, @Nullable Column old, boolean computed) {
    return BackfilledRows.of(now, diff)
        .or(() -> Optional.ofNullable(old).flatMap(diff::fillBefore))
        .map(FillColumn::backfill)
        .map(value -> value.mayBeNull() && !(computed && value.readsNewTable()))
        .orElse(computed || (old != null && old.nullable()));
  }

  private boolean isComputedAnew(Column now, boolean isAdded) {
    if (BackfilledRows.of(now, diff).isPresent()) {
      return true;
    }
    boolean byDefault = isAdded && now.defaultValue() instanceof DefaultValue.Computed;
    return (now.generatedAs() != null || byDefault) && changed.includesAny(List.of(now.name()));
  }

  private boolean isIndexed(Column column) {
    return diff.after().indexes().values().stream()
        .anyMatch(index -> index.shape().columns().contains(column.name()));
  }

  private void storedValues(Column old, Column now) {
    String title = "column " + quote(now.name());
    if (!ValueRanges.holdsAllOf(now, old)) {
      where(
          "values in " + title + " that its new type would refuse or alter",
          causes.ofColumn(now.name(), Change.ColumnRetyped.class),
          () -> UnfitValues.of(rows.present(old), old, now));
    }
    String srid = now.options().get(ColumnOption.SRID);
    if (srid != null && !srid.equals(old.options().get(ColumnOption.SRID))) {
      where(
          "values in " + title + " with another SRID",
          causes.ofColumn(now.name(), Change.ColumnRedefined.class),
          () -> "ST_SRID(" + rows.present(old) + ") <> " + srid);
    }
  }

  /**
   * InnoDB keeps about 8,000 bytes of a row in its page. The COMPACT, REDUNDANT and COMPRESSED
   * formats leave less room than DYNAMIC, so a row that fitted may no longer (error 1118).
   */
  private void rowFormat() {
    Table after = diff.after();
    String format = rowFormatOf(after);
    boolean stays =
        format.equals(rowFormatOf(diff.before())) && after.blockSize() == diff.before().blockSize();
    if (format.isEmpty() || format.equals("DYNAMIC") || stays) {
      return;
    }
    int compressedPage =
        after.blockSize() > 0 ? after.blockSize() : DEFAULT_COMPRESSED_PAGE_KILOBYTES;
    int room =
        (format.equals("COMPRESSED") ? compressedPage : PAGE_KILOBYTES)
            * ROW_BYTES_PER_PAGE_KILOBYTE;
    where(
        "rows that may be too large for the new row format",
        rowFormatChange(),
        () ->
            diff.kept().stream()
                .map(
                    column ->
                        "LEAST(COALESCE(OCTET_LENGTH(%s), 0), %s)"
                            .formatted(rows.present(column.old()), MOST_BYTES_IN_ROW))
                .collect(joining(" + ", "0 + ", " + 0 > " + room)));
  }

  /** Empty for another engine than InnoDB. */
  private static String rowFormatOf(Table table) {
    String implied = table.blockSize() > 0 ? "COMPRESSED" : "DYNAMIC";
    return table.engine().equals(Engine.INNODB)
        ? table.options().getOrDefault(TableOption.ROW_FORMAT, implied)
        : "";
  }

  private Optional<Change> rowFormatChange() {
    return diff.changes(Change.OptionChanged.class).stream()
        .filter(
            change ->
                change.option() == TableOption.ROW_FORMAT
                    || change.option() == TableOption.KEY_BLOCK_SIZE)
        .findFirst()
        .map(Change.class::cast)
        .or(() -> causes.first(Change.EngineChanged.class));
  }

  /** PARTITION BY fails on a row that no RANGE or LIST partition takes (error 1526). */
  private void partitions() {
    Partitioning partitioning = diff.after().partitioning();
    if (partitioning == null || !partitioning.scheme().hasBounds()) {
      return;
    }
    PartitionScheme scheme = partitioning.scheme();
    List<Partition> partitions = partitioning.partitions();
    Optional<Change> cause =
        causes.first(Change.OfPartitioning.class).or(() -> causes.ofColumns(scheme.allColumns()));
    if (scheme.method() == PartitionScheme.Method.RANGE) {
      List<Expression> bound = partitions.get(partitions.size() - 1).bound();
      List<Expression> finite =
          bound.stream().takeWhile(value -> !value.equals(Partition.MAXVALUE)).toList();
      String beyond = finite.size() < bound.size() ? " > " : " >= ";
      if (!finite.isEmpty()) {
        where(
            "rows with no partition",
            cause,
            () -> row(partitioningValues(scheme).subList(0, finite.size())) + beyond + row(finite));
      }
    } else if (partitions.stream()
        .noneMatch(partition -> partition.holds() == Partition.Holds.DEFAULT)) {
      where(
          "rows with no partition",
          cause,
          () ->
              partitions.stream()
                  .flatMap(partition -> partition.values().stream())
                  .map(values -> row(partitioningValues(scheme)) + " <=> " + row(values))
                  .collect(joining(" OR ", "NOT (", ")")));
    }
  }

  private List<String> partitioningValues(PartitionScheme scheme) {
    return scheme.expression() != null
        ? List.of(rows.sql(scheme.expression()))
        : scheme.columns().stream().map(rows::value).toList();
  }

  private static String row(List<?> values) {
    return values.stream().map(Object::toString).collect(joining(", ", "(", ")"));
  }
}
