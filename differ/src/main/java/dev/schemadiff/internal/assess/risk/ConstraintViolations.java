package dev.schemadiff.internal.assess.risk;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.compare.Causes;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Period;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;

/**
 * Finds the unique indexes, foreign keys, checks and periods that existing rows may violate: those
 * that are new, and those on columns whose values change.
 */
final class ConstraintViolations {
  private final FutureRows rows;
  private final ChangedValues changed;
  private final TableDiff diff;
  private final Causes causes;

  /** The old table, with its columns' new names. */
  private final Table before;

  private final List<Obstacle> found = new ArrayList<>();

  ConstraintViolations(FutureRows rows, ChangedValues changed) {
    this.rows = rows;
    this.changed = changed;
    diff = rows.diff();
    causes = new Causes(diff);
    before = diff.carried();
  }

  List<Obstacle> find() {
    for (Index index : diff.after().indexes().values()) {
      if (index.shape().kind().isUnique() && !isSurelyUnique(index.shape().parts())) {
        String reason = "duplicates under unique key " + quote(index.name());
        found.add(new Obstacle(reason, causes.ofIndex(index), parents -> duplicates(index), false));
      }
    }
    diff.after().foreignKeys().values().forEach(this::foreignKey);
    checks();
    periods();
    return found;
  }

  private boolean isSurelyUnique(List<KeyPart> parts) {
    boolean wasUnique =
        before.indexes().values().stream()
            .map(Index::shape)
            .anyMatch(
                shape ->
                    shape.kind().isUnique()
                        && parts.containsAll(shape.parts())
                        && !changed.includesAny(shape.columns()));
    boolean getsNumbers =
        diff.added().stream()
            .anyMatch(
                column -> column.autoIncrement() && parts.contains(KeyPart.of(column.name())));
    List<String> columns =
        parts.stream()
            .filter(part -> part.expression() == null)
            .flatMap(part -> part.columns().stream())
            .toList();
    return wasUnique || getsNumbers || changed.hasOnlyNulls(columns);
  }

  /**
   * The count errs on the high side. Under an index WITHOUT OVERLAPS, it has the rows that agree in
   * the other columns, whether their periods overlap or not. It takes random values as all equal.
   */
  private String duplicates(Index index) {
    List<String> values =
        index.shape().parts().stream()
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

  private void foreignKey(ForeignKey foreignKey) {
    Reference reference = foreignKey.reference();
    boolean heldBefore =
        !changed.includesAny(reference.columns())
            && before.foreignKeys().values().stream()
                .anyMatch(old -> old.reference().equals(reference));
    if (!heldBefore && !changed.hasOnlyNulls(reference.columns())) {
      ObjectName parent = reference.parent().in(diff.name().database());
      found.add(
          new Obstacle(
              "orphans under foreign key " + quote(foreignKey.name()),
              causes.ofForeignKey(foreignKey),
              parents -> orphans(reference, parent, parents.apply(parent)),
              false));
    }
  }

  private String orphans(Reference reference, ObjectName name, Optional<FutureRows> parent) {
    String hasValues =
        reference.columns().stream()
            .map(column -> rows.value(column) + " IS NOT NULL")
            .collect(joining(" AND "));
    // A parent in this database that the old schema lacks is new, and so empty.
    if (parent.isEmpty() && reference.parent().database() == null) {
      return rows.count(hasValues);
    }
    StringJoiner matches = new StringJoiner(" AND ");
    for (int i = 0; i < reference.columns().size(); i++) {
      String referenced = reference.parentColumns().get(i);
      matches.add(
          parent.map(future -> future.value(referenced)).orElse("p." + quote(referenced))
              + " = "
              + rows.value(reference.columns().get(i)));
    }
    String from = parent.map(FutureRows::from).orElse(" FROM " + name + " AS p");
    return rows.count(hasValues + " AND NOT EXISTS (SELECT 1" + from + " WHERE " + matches + ")");
  }

  /** A CHECK of the table, or one that MariaDB keeps with a column. */
  private record Condition(String title, Supplier<Optional<Change>> cause) {}

  private void checks() {
    Set<Expression> heldBefore = conditions(before).keySet();
    conditions(diff.after())
        .forEach(
            (expression, condition) -> {
              if (!heldBefore.contains(expression) || changed.includesAny(expression.columns())) {
                found.add(
                    Obstacle.where(
                            rows,
                            "rows that fail " + condition.title(),
                            condition.cause().get(),
                            () -> "NOT " + rows.sql(expression))
                        .evaluating());
              }
            });
  }

  private Map<Expression, Condition> conditions(Table table) {
    Map<Expression, Condition> conditions = new LinkedHashMap<>();
    for (Check check : table.checks().values()) {
      if (check.enforced()) {
        conditions.put(
            check.condition(),
            new Condition("check " + quote(check.name()), () -> causes.ofCheck(check)));
      }
    }
    for (Column column : table.columns()) {
      Expression check = column.check();
      if (check != null) {
        conditions.put(
            check,
            new Condition(
                "the check on column " + quote(column.name()),
                () ->
                    causes
                        .ofColumn(column.name(), Change.ColumnRedefined.class)
                        .or(() -> causes.ofColumns(check.columns()))));
      }
    }
    return conditions;
  }

  private void periods() {
    for (Period period : diff.after().periods().values()) {
      if (!period.isSystemTime() && !before.periods().containsValue(period)) {
        found.add(
            Obstacle.where(
                rows,
                "rows in which period " + quote(period.name()) + " does not start before it ends",
                causes.ofPeriod(period),
                () -> rows.value(period.start()) + " >= " + rows.value(period.end())));
      }
    }
  }
}
