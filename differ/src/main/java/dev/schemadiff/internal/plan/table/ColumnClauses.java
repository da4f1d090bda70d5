package dev.schemadiff.internal.plan.table;

import static dev.schemadiff.model.internal.flavor.Capability.ALTERS_AROUND_CONVERSIONS;
import static dev.schemadiff.model.internal.flavor.Capability.ALTER_COLUMN_VISIBILITY;
import static dev.schemadiff.model.internal.flavor.Capability.CHECKS_DEPEND_ON_BASE_COLUMNS;
import static dev.schemadiff.model.internal.flavor.Capability.EXPLICIT_TIMESTAMP_DEFAULTS;
import static dev.schemadiff.model.internal.flavor.Capability.EXPRESSIONS_SURVIVE_REPLACED_COLUMNS;
import static dev.schemadiff.model.internal.flavor.Capability.FORMULAS_DEPEND_ON_INDIRECT_COLUMNS;
import static dev.schemadiff.model.internal.flavor.Capability.RENAME_COLUMN;
import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.compare.FewestMoves;
import dev.schemadiff.internal.compare.GeneratedColumns;
import dev.schemadiff.internal.compare.SystemTimeColumns;
import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.expr.ImplicitConversions;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.rules.column.PrimaryKeyNotNull;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.ChangeColumn;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.Placement;
import dev.schemadiff.model.internal.syntax.AlterClause.RenamePart;
import dev.schemadiff.model.internal.syntax.AlterClause.SetActive;
import dev.schemadiff.model.internal.syntax.AlterClause.SetDefault;
import dev.schemadiff.model.internal.text.Maps;
import dev.schemadiff.model.internal.text.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cheapest clauses that turn one list of columns into another. */
final class ColumnClauses {
  private final Table from;
  private final Table to;
  private final Map<String, String> renames;
  private final Flavor flavor;
  private final boolean restatesBlockers;

  /** The old columns that stay, by their new names in lower case. */
  private final Map<String, Column> survivors = new LinkedHashMap<>();

  private final Set<String> dropped = new HashSet<>();
  private final List<AlterClause> drops = new ArrayList<>();

  /**
   * {@code restatesBlockers}: whether to restate the expressions that would block any statement.
   */
  ColumnClauses(
      Table from, Table to, Map<String, String> renames, Flavor flavor, boolean restatesBlockers) {
    this.restatesBlockers = restatesBlockers;
    this.from = from;
    this.to = to;
    this.renames = renames;
    this.flavor = flavor;
    Map<String, Column> goal = Maps.byFoldedName(to.columns(), Column::name);
    for (Column column : from.columns()) {
      Column after = goal.get(fold(newName(column.name())));
      if (after != null && GeneratedColumns.canBecome(column, after)) {
        survivors.put(fold(after.name()), column);
      } else {
        dropped.add(fold(column.name()));
        drops.add(new DropPart(Part.COLUMN, column.name()));
      }
    }
  }

  String newName(String oldName) {
    return renames.getOrDefault(fold(oldName), oldName);
  }

  boolean isDropped(String oldName) {
    return dropped.contains(fold(oldName));
  }

  /** Whether the column is dropped, and none takes its name. */
  boolean isGone(String oldName) {
    return isDropped(oldName) && to.column(oldName).isEmpty();
  }

  /**
   * An expression is restated when a column that it reads is renamed or replaced. MySQL insists on
   * that. MariaDB follows a rename by itself, but fails (1054) if the table has been open twice at
   * once.
   */
  boolean isUndisturbed(Expression old) {
    return old.columns().stream()
            .noneMatch(column -> isDropped(column) || renames.containsKey(fold(column)))
        && !hasStaleConversion(old);
  }

  /**
   * The server writes into an expression the conversions that it needs, and keeps them when they no
   * longer are.
   */
  private boolean hasStaleConversion(Expression old) {
    if (restatesBlockers && blocksAlter(old)) {
      return true;
    }
    return old.columns().size() > 1
        && ImplicitConversions.mixed(
                old.meaning(), reference -> charset(from, reference.name()), flavor)
            .stream()
            .map(ColumnRef::name)
            .anyMatch(name -> !charset(from, name).equals(charset(to, newName(name))));
  }

  /** Whether the table has an expression that every statement on it must restate. */
  boolean hasBlockingExpression() {
    return Stream.concat(
            from.columns().stream().flatMap(column -> column.expressions().stream()),
            from.checks().values().stream().map(Check::condition))
        .anyMatch(this::blocksAlter);
  }

  /**
   * ALTER reads an expression back with its conversions written out, and may then refuse it (1267).
   */
  private boolean blocksAlter(Expression old) {
    return !flavor.has(ALTERS_AROUND_CONVERSIONS)
        && old.columns().size() > 1
        && ImplicitConversions.clash(
            old.meaning(),
            reference -> from.column(reference.name()).map(Column::collation),
            flavor);
  }

  private static Optional<CharacterSet> charset(Table table, String column) {
    return table.column(column).flatMap(Column::charset);
  }

  /** MariaDB lets a column's expressions read on when a column gives way to another of its name. */
  private boolean needsRestating(Column column) {
    boolean readsOn =
        flavor.has(EXPRESSIONS_SURVIVE_REPLACED_COLUMNS)
            && column.expressions().stream()
                .noneMatch(
                    expression ->
                        hasStaleConversion(expression)
                            || expression.columns().stream()
                                .anyMatch(name -> isGone(name) || renames.containsKey(fold(name))));
    return (!readsOn && !column.expressions().stream().allMatch(this::isUndisturbed))
        || (flavor.has(FORMULAS_DEPEND_ON_INDIRECT_COLUMNS)
            && column.expressions().stream()
                .anyMatch(expression -> readsRestatedFormula(expression, Column::isVirtual)));
  }

  /**
   * Whether a check must be restated for what lies behind a generated column, as only MariaDB looks
   * there.
   */
  boolean disturbsFromBehind(Check check) {
    return flavor.has(CHECKS_DEPEND_ON_BASE_COLUMNS)
        && readsRestatedFormula(check.condition(), column -> true);
  }

  /** The servers look through a generated column to those that it used to read. */
  boolean readsRestatedFormula(Expression old, Predicate<Column> transparent) {
    return old.columns().stream()
        .map(name -> from.column(name).orElseThrow())
        .filter(transparent)
        .map(Column::generatedAs)
        .anyMatch(
            formula ->
                formula != null
                    && (!isUndisturbed(formula.expression())
                        || readsRestatedFormula(formula.expression(), transparent)));
  }

  List<AlterClause> drops() {
    return drops;
  }

  /**
   * The columns that get another place, by their new names in lower case. Where there is a choice,
   * one moves that has a clause anyway.
   */
  Set<String> moved() {
    return FewestMoves.moved(
        List.copyOf(survivors.keySet()),
        to.columnNames().stream().map(Names::fold).filter(survivors::containsKey).toList(),
        name -> SystemTimeColumns.includes(requireNonNull(survivors.get(name))),
        name ->
            change(requireNonNull(survivors.get(name)), to.column(name).orElseThrow()).isPresent());
  }

  /**
   * Additions, changes and moves, in the order of the new columns, so that each AFTER names one
   * that is in place.
   */
  List<AlterClause> changes() {
    List<String> keys = to.columns().stream().map(column -> fold(column.name())).toList();
    Set<String> moved = moved();
    int lastSurvivor = keys.size() - 1;
    while (lastSurvivor >= 0 && !survivors.containsKey(keys.get(lastSurvivor))) {
      lastSurvivor--;
    }
    List<AlterClause> clauses = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      Column after = to.columns().get(i);
      Column before = survivors.get(keys.get(i));
      Placement place = new Placement(i == 0 ? null : to.columns().get(i - 1).name());
      if (before == null) {
        clauses.add(
            new AddElement(
                Definitions.column(after, to, flavor), i > lastSurvivor ? null : place, false));
      } else if (moved.contains(keys.get(i))) {
        clauses.add(redefine(before, after, place));
      } else {
        change(before, after).ifPresent(clauses::add);
      }
    }
    return clauses;
  }

  private Optional<AlterClause> change(Column before, Column after) {
    if (needsRestating(before)) {
      return Optional.of(redefine(before, after, null));
    }
    if (before.equals(after) || comesWithConstraint(before, after)) {
      return Optional.empty();
    }
    if (flavor.has(RENAME_COLUMN)
        && before.with(column -> column.name = after.name()).equals(after)) {
      return Optional.of(new RenamePart(Part.COLUMN, before.name(), after.name(), false));
    }
    if (flavor.has(ALTER_COLUMN_VISIBILITY)
        && before.with(column -> column.invisible = after.invisible()).equals(after)) {
      return Optional.of(new SetActive(Part.COLUMN, after.name(), !after.invisible(), false));
    }
    if (before.with(column -> column.defaultValue = after.defaultValue()).equals(after)
        && canSetDefault(before, after)) {
      return Optional.of(new SetDefault(after.name(), after.defaultValue(), false));
    }
    return Optional.of(redefine(before, after, null));
  }

  /**
   * Whether all that changes is the NOT NULL which a new primary key or period gives its columns.
   */
  private boolean comesWithConstraint(Column before, Column after) {
    return before.nullable()
        && (to.primaryKey().filter(key -> key.shape().columns().contains(after.name())).isPresent()
            || to.periods().values().stream()
                .anyMatch(
                    period ->
                        period.start().equals(after.name()) || period.end().equals(after.name())))
        && (after.type().kind() != TypeKind.TIMESTAMP || flavor.has(EXPLICIT_TIMESTAMP_DEFAULTS))
        && PrimaryKeyNotNull.required(before, flavor).equals(after);
  }

  /**
   * SET DEFAULT is unreliable over CURRENT_TIMESTAMP and expressions: both vendors may do nothing,
   * silently.
   */
  private static boolean canSetDefault(Column before, Column after) {
    boolean plain =
        Stream.of(before, after)
            .map(Column::defaultValue)
            .allMatch(
                value ->
                    value instanceof DefaultValue.Constant
                        || value instanceof DefaultValue.Special);
    boolean onlyWay = after.nullable() && after.defaultValue().equals(DefaultValue.NONE);
    return plain && (onlyWay || (after.onUpdate() == null && !after.type().kind().isLargeObject()));
  }

  private AlterClause redefine(Column before, Column after, @Nullable Placement place) {
    return new ChangeColumn(before.name(), Definitions.column(after, to, flavor), place, false);
  }
}
