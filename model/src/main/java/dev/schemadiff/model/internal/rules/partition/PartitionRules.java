package dev.schemadiff.model.internal.rules.partition;

import static dev.schemadiff.model.internal.flavor.Capability.ONLY_NATIVE_PARTITIONING;
import static dev.schemadiff.model.internal.flavor.Capability.PARTITIONED_FULLTEXT;
import static dev.schemadiff.model.internal.flavor.Capability.PARTITIONED_GEOMETRY;
import static dev.schemadiff.model.internal.flavor.Capability.RANGE_AND_LIST_ON_DECIMAL;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.expr.Expr.Operation;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.expr.Operator;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.rules.Environment;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.PartitionScheme;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.Period;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.PartitionClause;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Resolves a table's partitioning, and refuses what cannot go with it. */
public final class PartitionRules {
  private static final Set<String> FUNCTIONS =
      Set.of(
          "abs",
          "ceiling",
          "floor",
          "dayofmonth",
          "dayofweek",
          "dayofyear",
          "extract",
          "hour",
          "microsecond",
          "minute",
          "month",
          "quarter",
          "second",
          "time_to_sec",
          "to_days",
          "to_seconds",
          "unix_timestamp",
          "weekday",
          "year",
          "yearweek");
  private static final Set<Operator> OPERATORS =
      EnumSet.of(
          Operator.ADD,
          Operator.SUBTRACT,
          Operator.MULTIPLY,
          Operator.DIV,
          Operator.MODULO,
          Operator.NEGATE);

  private PartitionRules() {}

  public static void apply(TableDraft draft) {
    Located<PartitionClause> clause = draft.newPartitioning;
    Partitioning existing = draft.table.partitioning;
    if (clause == null && (existing == null || draft.onlyEditsPartitions)) {
      return;
    }
    Span at = clause == null ? draft.at : clause.at();
    PartitionClause written =
        clause != null ? clause.value() : clauseOf(requireNonNull(existing), at);
    PartitionScheme scheme = resolve(draft, written.scheme(), at);
    PartitionScheme subScheme =
        written.subScheme() == null ? null : resolve(draft, written.subScheme(), at);
    if (subScheme != null && (scheme.isHashed() || !subScheme.isHashed())) {
      throw at.error(
          "only RANGE and LIST partitions can have subpartitions, and only by HASH or KEY");
    }
    Table table = draft.table.build();
    List<Located<Partition>> partitions = listed(written, at);
    int subCount =
        subScheme == null
            ? 0
            : written.subCount() > 0
                ? written.subCount()
                : Math.max(1, partitions.get(0).value().subpartitions().size());
    PartitionList list = new PartitionList(table, scheme, subCount);
    list.insert(0, partitions, at, draft.environment);
    draft.table.partitioning = new Partitioning(scheme, subScheme, list.publish(at));
    problem(draft.table.build(), draft.environment.flavor())
        .ifPresent(
            problem -> {
              throw at.error(problem);
            });
  }

  /** The clause that gives a table these partitions. */
  private static PartitionClause clauseOf(Partitioning partitioning, Span at) {
    return new PartitionClause(
        partitioning.scheme(),
        0,
        partitioning.subScheme(),
        partitioning.subpartitionCount(),
        partitioning.partitions().stream().map(partition -> new Located<>(at, partition)).toList());
  }

  private static List<Located<Partition>> listed(PartitionClause clause, Span at) {
    if (!clause.partitions().isEmpty()) {
      if (clause.count() != 0 && clause.count() != clause.partitions().size()) {
        throw at.error("PARTITIONS does not give the number of partitions listed");
      }
      return clause.partitions();
    }
    if (clause.scheme().hasBounds()) {
      throw at.error("RANGE and LIST partitioning need their partitions listed");
    }
    return Partitioning.defaultPartitions(
            clause.scheme(), Math.max(clause.count(), clause.scheme().isHashed() ? 1 : 2))
        .stream()
        .map(partition -> new Located<>(at, partition))
        .toList();
  }

  private static PartitionScheme resolve(TableDraft draft, PartitionScheme written, Span at) {
    PartitionScheme scheme =
        written.renameColumns(name -> draft.column(name, at, () -> "the partitioning").name());
    Expression expression = scheme.expression();
    if (expression != null && !isPartitioningFunction(expression)) {
      throw at.error("this expression is not allowed as a partitioning function");
    }
    for (String name : scheme.allColumns()) {
      TypeKind kind = draft.column(name, at, () -> "the partitioning").type().kind();
      if (!allowsType(scheme, kind, draft.environment)) {
        throw at.find(name)
            .error(
                "a table cannot be partitioned in this way by "
                    + fold(kind.name())
                    + " column "
                    + quote(name));
      }
    }
    return scheme;
  }

  private static boolean isPartitioningFunction(Expression expression) {
    return !expression.columns().isEmpty()
        && expression.meaning().all(Call.class).stream()
            .allMatch(call -> FUNCTIONS.contains(call.name()))
        && expression.meaning().all(Operation.class).stream()
            .allMatch(operation -> OPERATORS.contains(operation.operator()));
  }

  /**
   * A column that is the whole expression must be an integer. The COLUMNS forms also take strings
   * and dates.
   */
  private static boolean allowsType(
      PartitionScheme scheme, TypeKind kind, Environment environment) {
    Expression expression = scheme.expression();
    if (expression != null && expression.meaning() instanceof ColumnRef) {
      boolean storesInteger = kind.isInteger() || kind == TypeKind.YEAR || kind == TypeKind.BIT;
      boolean isAllowedDecimal =
          kind == TypeKind.DECIMAL
              && scheme.hasBounds()
              && environment.has(RANGE_AND_LIST_ON_DECIMAL);
      return storesInteger || isAllowedDecimal;
    }
    if (expression == null && scheme.hasBounds()) {
      boolean isDateOrTime =
          kind.family() == TypeKind.Family.TEMPORAL && kind != TypeKind.TIMESTAMP;
      return kind.isInteger() || kind.isSizedString() || isDateOrTime;
    }
    return !kind.isLargeObject();
  }

  /** Why the server would refuse a table with its partitioning, if it would. */
  public static Optional<String> problem(Table table, Flavor flavor) {
    Partitioning partitioning = requireNonNull(table.partitioning());
    List<String> columns = partitioningColumns(table, partitioning);
    return problemWithTable(table, partitioning, flavor)
        .or(() -> problemWithColumns(table, partitioning, columns))
        .or(
            () ->
                table.indexes().values().stream()
                    // MariaDB does not always check a long unique index, which is built on a hidden
                    // column.
                    .filter(
                        index ->
                            index.shape().using() != IndexShape.Using.HASH
                                || table.engine().hasHashIndexes())
                    .flatMap(index -> problemWithIndex(index, columns, flavor).stream())
                    .findFirst());
  }

  private static Optional<String> problemWithTable(
      Table table, Partitioning partitioning, Flavor flavor) {
    if (!table.foreignKeys().isEmpty() && !table.engine().equals(Engine.NDB)) {
      return Optional.of("a partitioned table cannot have foreign keys");
    }
    if (flavor.has(ONLY_NATIVE_PARTITIONING)
        && List.of(Engine.MYISAM, Engine.MEMORY, Engine.CSV, Engine.MERGE)
            .contains(table.engine())) {
      return Optional.of(flavor + " cannot partition a " + table.engine().name() + " table");
    }
    if (isBySystemTime(partitioning) && !table.versioned()) {
      return Optional.of("only a system-versioned table can be partitioned by SYSTEM_TIME");
    }
    if (!flavor.has(PARTITIONED_GEOMETRY)
        && table.columns().stream()
            .anyMatch(column -> column.type().kind().family() == TypeKind.Family.SPATIAL)) {
      return Optional.of("a partitioned table cannot have a geometry column");
    }
    return Optional.empty();
  }

  private static boolean isBySystemTime(Partitioning partitioning) {
    return partitioning.scheme().method() == PartitionScheme.Method.SYSTEM_TIME;
  }

  /**
   * Whether it is {@code PARTITION BY KEY ()}, which means the primary key. NDB can use a hidden
   * one.
   */
  private static boolean isByPrimaryKey(Table table, Partitioning partitioning) {
    return partitioning.scheme().isHashed()
        && partitioning.columns().isEmpty()
        && !table.engine().equals(Engine.NDB);
  }

  /** The columns that decide a row's partition, whether the clause names them or not. */
  private static List<String> partitioningColumns(Table table, Partitioning partitioning) {
    List<String> columns = new ArrayList<>(partitioning.columns());
    if (isBySystemTime(partitioning)) {
      table.periods().values().stream()
          .filter(Period::isSystemTime)
          .forEach(period -> columns.add(period.end()));
    } else if (isByPrimaryKey(table, partitioning)) {
      table.clusteredIndex().stream()
          .flatMap(index -> index.shape().parts().stream())
          .filter(part -> part.prefix() == 0)
          .forEach(part -> columns.addAll(part.columns()));
    }
    return columns;
  }

  private static Optional<String> problemWithColumns(
      Table table, Partitioning partitioning, List<String> columns) {
    if (columns.isEmpty() && isByPrimaryKey(table, partitioning)) {
      return Optional.of(
          table.clusteredIndex().isEmpty()
              ? "PARTITION BY KEY () needs a primary key, or a unique key on NOT NULL columns"
              : "PARTITION BY KEY () needs a whole column in the primary key");
    }
    boolean readsTransactionIds =
        table.columns().stream()
            .filter(
                column ->
                    column.generation() instanceof Generation.RowStartOrEnd
                        && column.type().kind() == TypeKind.BIGINT)
            .anyMatch(column -> columns.contains(column.name()) || isBySystemTime(partitioning));
    if (readsTransactionIds) {
      return Optional.of(
          "a table that is versioned by transaction cannot be partitioned by its ROW START or ROW"
              + " END");
    }
    return columns.stream()
        .filter(column -> table.column(column).isEmpty())
        .map(column -> "the table has no column " + quote(column))
        .findFirst();
  }

  private static Optional<String> problemWithIndex(
      Index index, List<String> columns, Flavor flavor) {
    IndexKind kind = index.shape().kind();
    if (!kind.isOrdered() && !flavor.has(PARTITIONED_FULLTEXT)) {
      return Optional.of(
          "a partitioned table cannot have " + kind + " index " + quote(index.name()));
    }
    return columns.stream()
        .filter(
            column ->
                kind.isUnique()
                    && index.shape().parts().stream()
                        .noneMatch(part -> column.equals(part.column()) && part.prefix() == 0))
        .map(
            column ->
                "unique key "
                    + quote(index.name())
                    + " must include column "
                    + quote(column)
                    + ", by which the table is partitioned")
        .findFirst();
  }
}
