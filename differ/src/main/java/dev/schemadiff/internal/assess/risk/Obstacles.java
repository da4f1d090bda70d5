package dev.schemadiff.internal.assess.risk;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.assess.cost.Cost;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.plan.DataLoss;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.plan.Utf8InLatin1;
import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ColumnOption;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.PartitionScheme;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.syntax.AlterAlgorithm;
import dev.schemadiff.model.internal.syntax.AlterClause.Repartition;
import dev.schemadiff.model.internal.text.Maps;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** What existing rows may have against a change to their table. */
public final class Obstacles {
  private final TableDiff diff;
  private final Table carried;
  private final FutureRows rows;
  private final Set<String> changed = new HashSet<>();
  private final List<Obstacle> found = new ArrayList<>();

  private Obstacles(TableDiff diff) {
    this.diff = diff;
    carried = diff.carried();
    rows = new FutureRows(diff, "t");
    Map<String, Column> before = Maps.byFoldedName(carried.columns(), Column::name);
    // A generated column comes after those that it reads, unless they are plain.
    for (Column now :
        diff.after().columns().stream()
            .sorted(Comparator.comparing(column -> column.generation() != null))
            .toList()) {
      Column old = before.get(fold(now.name()));
      Generation.GeneratedAs formula = now.generatedAs();
      if (old == null
          || !Objects.equals(old.generation(), now.generation())
          || !comparesAlike(old, now)
          || (formula != null && isAffected(formula.expression().columns()))) {
        changed.add(fold(now.name()));
      }
    }
  }

  /** What may make the steps of an edit fail. */
  public static List<Obstacle> of(TableDiff diff, List<Step> steps, Flavor flavor) {
    Obstacles obstacles = new Obstacles(diff);
    boolean copies =
        diff.after().columns().stream().anyMatch(Column::isVirtual)
            && steps.stream()
                .map(step -> Cost.of(step, flavor))
                .anyMatch(cost -> cost.rebuilds() || cost.algorithm() == AlterAlgorithm.NOCOPY);
    diff.after().columns().forEach(column -> obstacles.column(column, copies));
    diff.after().indexes().values().stream()
        .filter(index -> index.shape().kind().isUnique())
        .forEach(obstacles::unique);
    diff.after().foreignKeys().values().forEach(obstacles::foreignKey);
    obstacles.checks();
    obstacles.storage();
    if (steps.stream().anyMatch(step -> step.has(Repartition.class))) {
      obstacles.partitions();
    }
    return obstacles.found;
  }

  /** What would be discarded without any failure. */
  public static List<Obstacle> discarded(TableDiff diff) {
    Obstacles obstacles = new Obstacles(diff);
    FutureRows rows = obstacles.rows;
    diff.dropped().stream()
        .filter(old -> old.generation() == null)
        .filter(old -> !DataLoss.isGeneratedPrimaryKey(old, diff.before()))
        .forEach(
            old ->
                obstacles.where(
                    "values in column " + quote(old.name()) + ", which is dropped",
                    () -> rows.present(old) + " IS NOT NULL"));
    diff.kept().stream()
        .filter(column -> column.old().generation() == null && column.now().generatedAs() != null)
        .forEach(
            column ->
                obstacles.where(
                    "values in column "
                        + quote(column.now().name())
                        + " that its formula would replace",
                    () ->
                        "NOT (CAST("
                            + rows.present(column.old())
                            + " AS BINARY) <=> CAST("
                            + rows.given(column.now())
                            + " AS BINARY))"));
    diff.kept().stream()
        .filter(column -> Utf8InLatin1.endangers(column.old(), column.now()))
        .forEach(
            column ->
                obstacles.where(
                    "values in latin1 column "
                        + quote(column.now().name())
                        + " that are UTF-8 already, which the conversion would garble (the plan's"
                        + " comment says how to keep them)",
                    () -> Utf8InLatin1.isIn(rows.present(column.old()))));
    if (diff.before().versioned() && !diff.after().versioned()) {
      obstacles.found.add(
          new Obstacle(
              "rows of history, which is dropped",
              tables ->
                  "SELECT COUNT(*) - ("
                      + rows.count("")
                      + ") FROM "
                      + diff.name()
                      + " FOR SYSTEM_TIME ALL"));
    }
    if (!diff.before().engine().equals(diff.after().engine())
        && !diff.after().engine().keepsRows()) {
      obstacles.where(
          "rows that engine " + diff.after().engine().name() + " does not keep", () -> "");
    }
    return obstacles.found;
  }

  private static boolean comparesAlike(Column old, Column now) {
    return Objects.equals(old.collation(), now.collation())
        && (old.type().equals(now.type())
            || (old.type().kind().family() == now.type().kind().family()
                && DataLoss.holdsAllOf(now, old)));
  }

  private boolean isAffected(List<String> columns) {
    return columns.stream().map(Names::fold).anyMatch(changed::contains);
  }

  /** Whether one of these columns is new, and NULL in every row. */
  private boolean hasOnlyNulls(List<String> columns) {
    return columns.stream()
        .filter(name -> diff.source(name).isEmpty())
        .map(name -> diff.after().column(name).orElseThrow())
        .anyMatch(
            column ->
                column.generation() == null && column.defaultValue().equals(DefaultValue.NULL));
  }

  private void where(String reason, Supplier<String> condition) {
    found.add(new Obstacle(reason, tables -> rows.count(condition.get())));
  }

  private void evaluating(String reason, Supplier<String> condition) {
    found.add(new Obstacle(reason, tables -> rows.count(condition.get()), true));
  }

  /**
   * {@code copies}: whether the rows are read, for which the server works out virtual columns too.
   */
  private void column(Column now, boolean copies) {
    String name = "column " + quote(now.name());
    Column old = diff.source(now.name()).orElse(null);
    boolean computed =
        changed.contains(fold(now.name()))
            && (now.generatedAs() != null
                || (old == null && now.defaultValue() instanceof DefaultValue.Computed));
    if (!now.nullable() && (computed || (old != null && old.nullable()))) {
      where("NULL in " + name + ", which becomes NOT NULL", () -> rows.given(now) + " IS NULL");
    }
    if (computed) {
      if (!now.isVirtual()
          || copies
          || diff.after().indexes().values().stream()
              .anyMatch(index -> index.shape().columns().contains(now.name()))) {
        evaluating(
            "computed values that " + name + " cannot hold",
            () -> Misfits.ofComputed(rows.given(now), now));
      }
    } else if (old != null) {
      if (!DataLoss.holdsAllOf(now, old)) {
        where(
            "values in " + name + " that its new type would refuse or alter",
            () -> Misfits.of(rows.present(old), old, now));
      }
      String srid = now.options().get(ColumnOption.SRID);
      if (srid != null && !srid.equals(old.options().get(ColumnOption.SRID))) {
        where(
            "values in " + name + " with another SRID",
            () -> "ST_SRID(" + rows.present(old) + ") <> " + srid);
      }
    } else if (now.hasInvalidImplicitDefault()) {
      where("rows with no valid value for the new " + name + ", which has no default", () -> "");
    }
  }

  private void unique(Index index) {
    List<KeyPart> parts = index.shape().parts();
    boolean implied =
        carried.indexes().values().stream()
            .map(Index::shape)
            .anyMatch(
                shape ->
                    shape.kind().isUnique()
                        && parts.containsAll(shape.parts())
                        && !isAffected(shape.columns()));
    boolean numbered =
        diff.added().stream()
            .anyMatch(
                column -> column.autoIncrement() && parts.contains(KeyPart.of(column.name())));
    if (implied
        || numbered
        || hasOnlyNulls(
            parts.stream()
                .filter(part -> part.expression() == null)
                .flatMap(part -> part.columns().stream())
                .toList())) {
      return;
    }
    found.add(
        new Obstacle(
            "duplicates under unique key " + quote(index.name()),
            tables -> {
              // Rows that share the rest of a key WITHOUT OVERLAPS are counted whether their
              // periods overlap or not. Random values may all be the same.
              List<String> values =
                  parts.stream()
                      .filter(part -> !part.period())
                      .map(part -> isRandom(part) ? "0" : value(part))
                      .toList();
              return "SELECT COALESCE(SUM(n), 0) FROM (SELECT COUNT(*) AS n"
                  + rows.from()
                  + " WHERE "
                  + values.stream().map(value -> value + " IS NOT NULL").collect(joining(" AND "))
                  + " GROUP BY "
                  + values.stream().map(value -> "COALESCE(" + value + ")").collect(joining(", "))
                  + " HAVING COUNT(*) > 1) AS duplicates";
            }));
  }

  private boolean isRandom(KeyPart part) {
    return diff.added().stream()
        .filter(column -> part.columns().contains(column.name()))
        .flatMap(column -> column.expressions().stream())
        .flatMap(expression -> expression.meaning().all(Call.class).stream())
        .anyMatch(call -> call.name().equals("rand"));
  }

  private String value(KeyPart part) {
    String whole =
        part.expression() != null
            ? rows.sql(part.expression())
            : rows.value(requireNonNull(part.column()));
    return part.prefix() == 0 ? whole : "LEFT(" + whole + ", " + part.prefix() + ")";
  }

  private void foreignKey(ForeignKey key) {
    Reference reference = key.reference();
    if (hasOnlyNulls(reference.columns())
        || (!isAffected(reference.columns())
            && carried.foreignKeys().values().stream()
                .anyMatch(old -> old.reference().equals(reference)))) {
      return;
    }
    found.add(
        new Obstacle(
            "orphans under foreign key " + quote(key.name()),
            tables -> {
              ObjectName name = reference.parent().in(diff.name().database());
              Optional<FutureRows> parent = tables.apply(name);
              String matches =
                  IntStream.range(0, reference.columns().size())
                      .mapToObj(
                          i ->
                              parent
                                      .map(future -> future.value(reference.parentColumns().get(i)))
                                      .orElse("p." + quote(reference.parentColumns().get(i)))
                                  + " = "
                                  + rows.value(reference.columns().get(i)))
                      .collect(joining(" AND "));
              // A parent in this database that the old schema lacks is new, and so empty.
              boolean empty = parent.isEmpty() && reference.parent().database() == null;
              return rows.count(
                  reference.columns().stream()
                          .map(column -> rows.value(column) + " IS NOT NULL")
                          .collect(joining(" AND "))
                      + (empty
                          ? ""
                          : " AND NOT EXISTS (SELECT 1"
                              + parent.map(FutureRows::from).orElse(" FROM " + name + " AS p")
                              + " WHERE "
                              + matches
                              + ")"));
            }));
  }

  private void checks() {
    Set<Expression> held = conditions(carried).keySet();
    conditions(diff.after())
        .forEach(
            (condition, title) -> {
              if (!held.contains(condition) || isAffected(condition.columns())) {
                evaluating("rows that fail " + title, () -> "NOT " + rows.sql(condition));
              }
            });
    diff.after().periods().values().stream()
        .filter(period -> !period.isSystemTime() && !carried.periods().containsValue(period))
        .forEach(
            period ->
                where(
                    "rows in which period "
                        + quote(period.name())
                        + " does not start before it ends",
                    () -> rows.value(period.start()) + " >= " + rows.value(period.end())));
  }

  private static Map<Expression, String> conditions(Table table) {
    Map<Expression, String> conditions = new LinkedHashMap<>();
    table.checks().values().stream()
        .filter(Check::enforced)
        .forEach(check -> conditions.put(check.condition(), "check " + quote(check.name())));
    table
        .columns()
        .forEach(
            column ->
                Optional.ofNullable(column.check())
                    .ifPresent(
                        check ->
                            conditions.put(check, "the check on column " + quote(column.name()))));
    return conditions;
  }

  /**
   * InnoDB keeps about 8,000 bytes of a row in its page, and the older and compressed formats leave
   * less room.
   */
  private void storage() {
    Function<Table, String> format =
        table ->
            table.engine().equals(Engine.INNODB)
                ? table
                        .options()
                        .getOrDefault(
                            TableOption.ROW_FORMAT,
                            table.blockSize() > 0 ? "COMPRESSED" : "DYNAMIC")
                    + table.blockSize()
                : "";
    String now = format.apply(diff.after());
    if (!now.isEmpty() && !now.startsWith("DYNAMIC") && !now.equals(format.apply(diff.before()))) {
      int room =
          (now.startsWith("COMPRESSED")
                  ? (diff.after().blockSize() > 0 ? diff.after().blockSize() : 8)
                  : 16)
              * 450;
      where(
          "rows that may be too large for the new row format",
          () ->
              diff.kept().stream()
                  .map(
                      column ->
                          "LEAST(COALESCE(OCTET_LENGTH("
                              + rows.present(column.old())
                              + "), 0), 788)")
                  .collect(joining(" + ", "0 + ", " + 0 > " + room)));
    }
  }

  private void partitions() {
    Partitioning partitioning = diff.after().partitioning();
    if (partitioning == null || !partitioning.scheme().hasBounds()) {
      return;
    }
    PartitionScheme scheme = partitioning.scheme();
    List<Partition> partitions = partitioning.partitions();
    Supplier<List<String>> key =
        () ->
            scheme.expression() != null
                ? List.of(rows.sql(scheme.expression()))
                : scheme.columns().stream().map(rows::value).toList();
    if (scheme.method() == PartitionScheme.Method.RANGE) {
      List<Expression> bound = partitions.get(partitions.size() - 1).bound();
      List<Expression> finite =
          bound.stream().takeWhile(value -> !value.equals(Partition.MAXVALUE)).toList();
      if (!finite.isEmpty()) {
        where(
            "rows with no partition",
            () ->
                row(key.get().subList(0, finite.size()))
                    + (finite.size() < bound.size() ? " > " : " >= ")
                    + row(finite));
      }
    } else if (partitions.stream()
        .noneMatch(partition -> partition.holds() == Partition.Holds.DEFAULT)) {
      where(
          "rows with no partition",
          () ->
              partitions.stream()
                  .flatMap(partition -> partition.values().stream())
                  .map(values -> row(key.get()) + " <=> " + row(values))
                  .collect(joining(" OR ", "NOT (", ")")));
    }
  }

  private static String row(List<?> values) {
    return values.stream().map(Object::toString).collect(joining(", ", "(", ")"));
  }
}
