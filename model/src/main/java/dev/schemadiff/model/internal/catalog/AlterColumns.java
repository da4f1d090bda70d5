package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.flavor.Capability.RENAMES_COLUMNS_IN_EXPRESSIONS;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.rules.Environment;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.rules.column.ColumnRules;
import dev.schemadiff.model.internal.rules.column.DefaultRules;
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
 * Runs the column clauses of ALTER TABLE. First each old column is changed where it stands. Then
 * added columns, and those with FIRST or AFTER, are placed in the order written.
 */
final class AlterColumns {
  private final Table before;
  private final AlterClauses clauses;
  private final TableDraft draft;
  private final Environment environment;

  /** What each old column has become, by its old name in lower case. */
  private final Map<String, Column> successors = new LinkedHashMap<>();

  private final Map<String, Column> added = new HashMap<>();

  /** The old names, in lower case, of the columns that MODIFY or CHANGE defines anew. */
  private final Set<String> redefined = new HashSet<>();

  /** The columns that are still to be placed, each with the clause that says where. */
  private final List<Map.Entry<Located<AlterClause>, Column>> toPlace = new ArrayList<>();

  AlterColumns(Table before, AlterClauses clauses, TableDraft draft, Environment environment) {
    this.before = before;
    this.clauses = clauses;
    this.draft = draft;
    this.environment = environment;
  }

  /**
   * The column that takes an old column's place in indexes. After {@code DROP c, ADD c INT} that is
   * the added one.
   */
  Optional<Column> successor(String oldName) {
    return Optional.ofNullable(successors.getOrDefault(fold(oldName), added.get(fold(oldName))));
  }

  /** The old column that has become {@code column}, unless that one is added. */
  Optional<Column> predecessor(Column column) {
    return before.columns().stream()
        .filter(
            old ->
                !clauses.drops(Part.COLUMN, old.name())
                    && newName(old.name()).equals(column.name()))
        .findFirst();
  }

  String newName(String oldName) {
    return successor(oldName).map(Column::name).orElse(oldName);
  }

  /**
   * An expression that the statement does not define anew, such as that of {@code b INT AS (a +
   * 1)}. If column {@code a} is renamed, MariaDB renames it in the expression too. MySQL does not,
   * and so refuses the statement (error 3108).
   */
  Expression followRenames(Expression expression) {
    return environment.has(RENAMES_COLUMNS_IN_EXPRESSIONS)
        ? expression.renameColumns(this::newName)
        : expression;
  }

  void apply() {
    before.columns().stream()
        .filter(column -> !clauses.drops(Part.COLUMN, column.name()))
        .forEach(column -> successors.put(fold(column.name()), column));
    for (Located<AlterClause> clause : clauses.all()) {
      if (clause.value() instanceof AddElement add
          && add.element() instanceof ColumnDefinition definition) {
        add(clause, definition, add.ifNotExists());
      } else if (clause.value() instanceof ChangeColumn change) {
        change(clause, change);
      } else {
        changeAttribute(clause);
      }
    }
    List<Column> columns = draft.table.columns;
    columns.clear();
    successors.forEach(
        (name, column) ->
            columns.add(
                redefined.contains(name) ? column : column.mapExpressions(this::followRenames)));
    toPlace.forEach(entry -> place(entry.getKey(), entry.getValue()));
  }

  private void add(Located<AlterClause> clause, ColumnDefinition definition, boolean ifNotExists) {
    String name = fold(definition.column().name());
    if (ifNotExists && (successors.containsKey(name) || added.containsKey(name))) {
      return;
    }
    Column column = ColumnRules.define(draft, clause.with(definition));
    added.put(name, column);
    toPlace.add(Map.entry(clause, column));
  }

  private void change(Located<AlterClause> clause, ChangeColumn change) {
    update(
        change.name(),
        change.ifExists(),
        clause.at(),
        old -> {
          Column column = redefine(old, clause.with(change.definition()));
          redefined.add(fold(change.name()));
          if (change.placement() != null) {
            toPlace.add(Map.entry(clause, column));
          }
          return column;
        });
  }

  private Column redefine(Column old, Located<ColumnDefinition> definition) {
    Column column = ColumnRules.define(draft, definition);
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

  /** Runs RENAME COLUMN and ALTER COLUMN, which change one attribute and keep the others. */
  private void changeAttribute(Located<AlterClause> clause) {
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
    columns.add(placement == null ? columns.size() : positionFor(placement, clause.at()), current);
  }

  private int positionFor(Placement placement, Span at) {
    return placement.after() == null ? 0 : indexOf(placement.after(), at) + 1;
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
