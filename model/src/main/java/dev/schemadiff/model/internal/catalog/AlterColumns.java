package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.flavor.Capability.RENAMES_COLUMNS_IN_EXPRESSIONS;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.rules.DefaultRules;
import dev.schemadiff.model.internal.rules.Environment;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.ChangeColumn;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.Placement;
import dev.schemadiff.model.internal.syntax.AlterClause.RenamePart;
import dev.schemadiff.model.internal.syntax.AlterClause.SetActive;
import dev.schemadiff.model.internal.syntax.AlterClause.SetDefault;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * The column clauses of ALTER TABLE. Old columns change in their places; then additions and moves
 * follow in the order written.
 */
final class AlterColumns {
  private final Table before;
  private final TableDraft draft;
  private final Environment environment;

  /** What each old column has become, by its old name in lower case. */
  private final Map<String, Column> successors = new LinkedHashMap<>();

  private final Map<String, Column> added = new HashMap<>();

  AlterColumns(Table before, TableDraft draft, Environment environment) {
    this.before = before;
    this.draft = draft;
    this.environment = environment;
  }

  /** Indexes pass to a column that is added under a dropped one's name. */
  Optional<Column> successor(String oldName) {
    return Optional.ofNullable(successors.getOrDefault(fold(oldName), added.get(fold(oldName))));
  }

  String newName(String oldName) {
    return successor(oldName).map(Column::name).orElse(oldName);
  }

  /** An expression that the statement does not restate. MySQL does not follow renames in it. */
  Expression carry(Expression expression) {
    return environment.has(RENAMES_COLUMNS_IN_EXPRESSIONS)
        ? expression.renameColumns(this::newName)
        : expression;
  }

  void apply(List<Located<AlterClause>> clauses, Set<String> dropped) {
    before.columns().stream()
        .filter(column -> !dropped.contains(fold(column.name())))
        .forEach(column -> successors.put(fold(column.name()), column));
    Set<String> restated = new HashSet<>();
    List<Map.Entry<Located<AlterClause>, Column>> placed = new ArrayList<>();
    for (Located<AlterClause> clause : clauses) {
      if (clause.value() instanceof AddElement add
          && add.element() instanceof ColumnDefinition definition) {
        String key = fold(definition.column().name());
        if (!add.ifNotExists() || !(successors.containsKey(key) || added.containsKey(key))) {
          Column column = draft.define(clause.with(definition));
          added.put(key, column);
          placed.add(Map.entry(clause, column));
        }
      } else if (clause.value() instanceof ChangeColumn change) {
        update(
            change.name(),
            change.ifExists(),
            clause.at(),
            old -> {
              Column column = redefine(old, clause.with(change.definition()));
              restated.add(fold(change.name()));
              if (change.placement() != null) {
                placed.add(Map.entry(clause, column));
              }
              return column;
            });
      } else {
        adjust(clause);
      }
    }
    List<Column> columns = draft.table.columns;
    columns.clear();
    successors.forEach(
        (key, column) ->
            columns.add(restated.contains(key) ? column : column.mapExpressions(this::carry)));
    placed.forEach(entry -> place(entry.getKey(), entry.getValue()));
  }

  private Column redefine(Column old, Located<ColumnDefinition> definition) {
    Column column = draft.define(definition);
    if (column.isVirtual() != old.isVirtual()) {
      throw definition
          .at()
          .error(
              "column "
                  + quote(old.name())
                  + " cannot change to or from VIRTUAL; it must be dropped and added");
    }
    return column;
  }

  private void adjust(Located<AlterClause> clause) {
    Span at = clause.at();
    if (clause.value() instanceof RenamePart rename && rename.part() == Part.COLUMN) {
      update(
          rename.from(),
          rename.ifExists(),
          at,
          old -> old.with(column -> column.name = rename.to()));
    } else if (clause.value() instanceof SetDefault set) {
      update(
          set.column(),
          set.ifExists(),
          at,
          old -> DefaultRules.set(old, set.value(), at, environment));
    } else if (clause.value() instanceof SetActive set && set.part() == Part.COLUMN) {
      update(
          set.name(),
          set.ifExists(),
          at,
          old -> old.with(column -> column.invisible = !set.active()));
    }
  }

  private void update(String name, boolean ifExists, Span at, UnaryOperator<Column> change) {
    Map<String, Column> holder = successors.containsKey(fold(name)) ? successors : added;
    Column old = holder.get(fold(name));
    if (old != null) {
      holder.put(fold(name), change.apply(old));
    } else if (!ifExists) {
      throw unknown(name, at);
    }
  }

  private void place(Located<AlterClause> clause, Column column) {
    List<Column> columns = draft.table.columns;
    Placement placement;
    Column current = column;
    if (clause.value() instanceof ChangeColumn change) {
      placement = change.placement();
      columns.remove(indexOf(column.name(), clause.at()));
    } else {
      placement = ((AddElement) clause.value()).placement();
      current = added.getOrDefault(fold(column.name()), column);
    }
    columns.add(
        placement == null
            ? columns.size()
            : placement.after() == null ? 0 : indexOf(placement.after(), clause.at()) + 1,
        current);
  }

  private int indexOf(String name, Span at) {
    int position = draft.positionOf(name);
    if (position < 0) {
      throw unknown(name, at);
    }
    return position;
  }

  private Refusal unknown(String name, Span at) {
    return at.missing(
            "table " + quote(before.name()) + " has no column " + quote(name),
            name,
            before.columnNames())
        .withCode(1054);
  }
}
