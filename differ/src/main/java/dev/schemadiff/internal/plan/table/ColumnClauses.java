package dev.schemadiff.internal.plan.table;

import static dev.schemadiff.model.internal.flavor.Capability.ALTER_COLUMN_VISIBILITY;
import static dev.schemadiff.model.internal.flavor.Capability.EXPLICIT_TIMESTAMP_DEFAULTS;
import static dev.schemadiff.model.internal.flavor.Capability.RENAME_COLUMN;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.FewestMoves;
import dev.schemadiff.internal.compare.SystemTimeColumns;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.internal.workaround.all.Workarounds;
import dev.schemadiff.internal.workaround.clause.AvoidsSetDefault;
import dev.schemadiff.internal.workaround.clause.ExpressionOwner;
import dev.schemadiff.internal.workaround.clause.PlannedAlter;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.rules.column.PrimaryKeyNotNull;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.ChangeColumn;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.Placement;
import dev.schemadiff.model.internal.syntax.AlterClause.RenamePart;
import dev.schemadiff.model.internal.syntax.AlterClause.SetActive;
import dev.schemadiff.model.internal.syntax.AlterClause.SetDefault;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the changes to a table's columns into the cheapest clauses that make them. */
final class ColumnClauses {
  private final PlannedAlter alter;
  private final TableDiff diff;
  private final Table after;
  private final Flavor flavor;
  private final ExpressionWorkarounds expressions;

  /**
   * The new names of the columns that get another type, or another attribute such as the default.
   */
  private final Set<String> redefined = new HashSet<>();

  ColumnClauses(PlannedAlter alter) {
    this.alter = alter;
    diff = alter.diff();
    after = alter.after();
    flavor = alter.flavor();
    expressions = new ExpressionWorkarounds(alter, ExpressionOwner.COLUMN);
    diff.changes(Change.ColumnRetyped.class)
        .forEach(change -> redefined.add(change.after().name()));
    diff.changes(Change.ColumnRedefined.class)
        .forEach(change -> redefined.add(change.after().name()));
  }

  /**
   * The clauses follow the order of the new columns, so that each AFTER names one that is in place.
   */
  Clauses choose() {
    Clauses clauses = new Clauses();
    diff.dropped().forEach(column -> clauses.drop(Part.COLUMN, column.name()));
    Set<String> moved = moved();
    int keptAhead = diff.kept().size();
    Placement place = new Placement(null);
    for (Column now : after.columns()) {
      Column old = diff.source(now.name()).orElse(null);
      if (old == null) {
        // Behind the last column that stays, a new one is simply appended.
        clauses
            .others()
            .add(
                new AddElement(
                    Definitions.column(now, after, flavor), keptAhead == 0 ? null : place, false));
      } else {
        keptAhead--;
        if (moved.contains(now.name())) {
          clauses.others().add(wholeDefinition(old, now, place));
        } else {
          change(old, now, clauses);
        }
      }
      place = new Placement(now.name());
    }
    return clauses;
  }

  /**
   * The new names of the columns that get a FIRST or AFTER. The diff says whether the order
   * changes. Of the equally short ways to the new order, this takes one that moves columns that
   * have a clause anyway, if only for a workaround. ROW START and ROW END cannot move.
   */
  Set<String> moved() {
    if (!diff.reorders()) {
      return Set.of();
    }
    return FewestMoves.moved(
        diff.before().columnNames().stream()
            .filter(name -> !alter.drops(name))
            .map(diff::newName)
            .toList(),
        diff.kept().stream().map(kept -> kept.now().name()).toList(),
        name -> SystemTimeColumns.includes(diff.source(name).orElseThrow()),
        this::hasClauseAnyway);
  }

  private boolean hasClauseAnyway(String name) {
    Clauses own = new Clauses();
    change(diff.source(name).orElseThrow(), after.column(name).orElseThrow(), own);
    return !own.others().isEmpty();
  }

  /** Adds the clause, if any, for a column that stays in its place. */
  private void change(Column old, Column now, Clauses clauses) {
    AlterClause cheapest = cheapest(old, now);
    if (!(cheapest instanceof ChangeColumn)) {
      List<Workaround> workarounds = needingWholeDefinition(old, now, cheapest);
      if (!workarounds.isEmpty()) {
        clauses.workarounds().addAll(workarounds);
        cheapest = wholeDefinition(old, now, null);
      }
    }
    if (cheapest != null) {
      clauses.others().add(cheapest);
    }
  }

  private List<Workaround> needingWholeDefinition(
      Column old, Column now, @Nullable AlterClause cheapest) {
    List<Workaround> workarounds = new ArrayList<>();
    old.expressions().forEach(expression -> workarounds.addAll(expressions.redefining(expression)));
    if (cheapest instanceof SetDefault) {
      Workarounds.of(flavor, AvoidsSetDefault.class).stream()
          .filter(workaround -> workaround.avoidsSetDefault(old, now))
          .forEach(workarounds::add);
    }
    return workarounds;
  }

  /** The clause that would do on a server without quirks, or null if none is needed. */
  private @Nullable AlterClause cheapest(Column old, Column now) {
    boolean renamed = !old.name().equals(now.name());
    if (redefined.contains(now.name())) {
      return renamed
          ? wholeDefinition(old, now, null)
          : redefinition(
              old.mapExpressions(expression -> expression.renameColumns(alter::newName)), now);
    }
    if (!renamed) {
      return null;
    }
    return flavor.has(RENAME_COLUMN)
        ? new RenamePart(Part.COLUMN, old.name(), now.name(), false)
        : wholeDefinition(old, now, null);
  }

  /**
   * The same, for a column that keeps its name. A single attribute may have a clause of its own.
   */
  private @Nullable AlterClause redefinition(Column old, Column now) {
    if (getsNotNullFromConstraint(old, now)) {
      return null;
    }
    if (flavor.has(ALTER_COLUMN_VISIBILITY)
        && old.with(column -> column.invisible = now.invisible()).equals(now)) {
      return new SetActive(Part.COLUMN, now.name(), !now.invisible(), false);
    }
    if (old.with(column -> column.defaultValue = now.defaultValue()).equals(now)
        && canSetDefault(now)) {
      return new SetDefault(now.name(), now.defaultValue(), false);
    }
    return wholeDefinition(old, now, null);
  }

  /**
   * Whether all that changes is the NOT NULL that a new primary key or period gives its columns.
   */
  private boolean getsNotNullFromConstraint(Column old, Column now) {
    // Without explicit_defaults_for_timestamp, a TIMESTAMP might get a default along with it.
    if (now.type().kind() == TypeKind.TIMESTAMP && !flavor.has(EXPLICIT_TIMESTAMP_DEFAULTS)) {
      return false;
    }
    return old.nullable()
        && isInPrimaryKeyOrPeriod(now.name())
        && PrimaryKeyNotNull.required(old, flavor).equals(now);
  }

  private boolean isInPrimaryKeyOrPeriod(String column) {
    return after.primaryKey().filter(index -> index.shape().columns().contains(column)).isPresent()
        || after.periods().values().stream()
            .anyMatch(period -> period.start().equals(column) || period.end().equals(column));
  }

  /**
   * ALTER COLUMN takes a literal on every server, but not for a TEXT, BLOB or the like. It is the
   * only way to leave a nullable column without any default.
   */
  private static boolean canSetDefault(Column now) {
    DefaultValue value = now.defaultValue();
    if (now.nullable() && value.equals(DefaultValue.NONE)) {
      return true;
    }
    return (value instanceof DefaultValue.Constant || value instanceof DefaultValue.Special)
        && !now.type().kind().isLargeObject();
  }

  /** MODIFY COLUMN, or CHANGE COLUMN if the name changes too. */
  private AlterClause wholeDefinition(Column old, Column now, @Nullable Placement place) {
    return new ChangeColumn(old.name(), Definitions.column(now, after, flavor), place, false);
  }
}
