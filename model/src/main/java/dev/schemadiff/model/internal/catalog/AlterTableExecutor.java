package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.flavor.Capability.IGNORES_DROP_FOREIGN_KEY_OUTSIDE_INNODB;
import static dev.schemadiff.model.internal.flavor.Capability.RENAMES_COLUMNS_IN_EXPRESSIONS;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.rules.option.TableOptionRules;
import dev.schemadiff.model.internal.rules.table.TableRules;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.ConvertCharset;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.TableElement;
import dev.schemadiff.model.internal.syntax.TableElement.CheckDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.IndexDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.PeriodDefinition;
import dev.schemadiff.model.internal.text.Located;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs ALTER TABLE on one table of the catalog, and gives the draft of the new table.
 *
 * <p>The server applies clauses by kind, not in the order written: options, then drops, then
 * columns, then the remaining constraints and indexes, and last the added ones. Each clause names a
 * column or index as the table had it before the statement, so two names can be swapped:
 *
 * <pre>ALTER TABLE t RENAME COLUMN a TO b, RENAME COLUMN b TO a</pre>
 *
 * <p>The partition clauses are left to {@link AlterPartitions}.
 */
final class AlterTableExecutor {
  private final Table before;
  private final AlterClauses clauses;
  private final Collation databaseCollation;
  private final StatementContext run;
  private final TableDraft draft;

  private final AlterColumns columns;

  AlterTableExecutor(
      Table before,
      List<Located<AlterClause>> clauses,
      Collation databaseCollation,
      StatementContext run) {
    this.before = before;
    this.clauses = new AlterClauses(before, clauses);
    this.databaseCollation = databaseCollation;
    this.run = run;
    draft = new TableDraft(before.toBuilder(), before, run.at(), run.environment());
    columns = new AlterColumns(before, this.clauses, draft, run.environment());
  }

  /** The name that a column of the old table has in the new one. */
  String newName(String oldName) {
    return columns.newName(oldName);
  }

  TableDraft draft() {
    Table.Builder table = draft.table;
    clauses.each(
        ConvertCharset.class,
        clause ->
            TableOptionRules.setCharset(
                table,
                clause.with(clause.value().charset()),
                databaseCollation,
                run.environment()));
    // Columns are converted to this collation even if the statement also sets another default.
    Collation converted = table.collation;
    new AlterOptions(before, clauses, table, run.environment()).apply(databaseCollation);
    clauses.each(DropPart.class, this::drop);
    columns.apply();
    clauses.each(
        ConvertCharset.class,
        clause ->
            new CharsetConversion(draft, columns, converted, run.environment()).apply(clause.at()));
    new AlterConstraints(before, clauses, columns, run.flavor()).applyTo(table);
    if (table.partitioning != null && run.flavor().has(RENAMES_COLUMNS_IN_EXPRESSIONS)) {
      table.partitioning = table.partitioning.renameColumns(this::newName);
    }
    new AlterIndexes(before, clauses, columns, run).applyTo(draft);
    clauses.each(AddElement.class, this::addUnlessColumn);
    return draft;
  }

  private void drop(Located<DropPart> clause) {
    DropPart drop = clause.value();
    Part part = clauses.targetOf(drop);
    boolean isForeignKey = part == Part.FOREIGN_KEY;
    if (isForeignKey
        && !before.foreignKeys().isEmpty()
        && !draft.table.engine.equals(before.engine())) {
      throw clause
          .at()
          .error(
              "table "
                  + quote(before.name())
                  + " must lose its foreign keys before its engine changes");
    }
    boolean mayBeAbsent = drop.ifExists() || (isForeignKey && ignoresDropForeignKey());
    if (clauses.tableHas(part, drop.name(), mayBeAbsent, clause.at())) {
      clauses.markDropped(part, drop.name());
    }
  }

  /**
   * On an engine without foreign keys, such as MyISAM, MySQL accepts DROP FOREIGN KEY with any
   * name. MariaDB refuses it (error 1091).
   */
  private boolean ignoresDropForeignKey() {
    boolean hasForeignKeys =
        before.engine().hasForeignKeys() && draft.table.engine.hasForeignKeys();
    return !hasForeignKeys
        && before.partitioning() == null
        && run.flavor().has(IGNORES_DROP_FOREIGN_KEY_OUTSIDE_INNODB);
  }

  private void addUnlessColumn(Located<AddElement> clause) {
    TableElement element = clause.value().element();
    if (!(element instanceof ColumnDefinition)
        && !(clause.value().ifNotExists() && exists(element))) {
      TableRules.add(draft, clause.with(element));
    }
  }

  /**
   * Whether ADD … IF NOT EXISTS skips the element. The server compares only names, and an unnamed
   * index has the name of its first column.
   */
  private boolean exists(TableElement element) {
    if (element instanceof IndexDefinition index) {
      String name =
          index.shape().kind() == IndexKind.PRIMARY
              ? Index.PRIMARY
              : requireNonNullElse(index.name(), index.shape().columns().get(0));
      return clauses.tableHas(Part.INDEX, name, true, run.at())
          || draft.indexes.stream()
              .anyMatch(added -> !added.implicit && name.equalsIgnoreCase(added.name));
    }
    if (element instanceof ForeignKeyDefinition foreignKey) {
      return Stream.of(foreignKey.name(), foreignKey.indexName())
          .anyMatch(
              name -> name != null && clauses.tableHas(Part.FOREIGN_KEY, name, true, run.at()));
    }
    if (element instanceof CheckDefinition check) {
      return check.name() != null && clauses.tableHas(Part.CHECK, check.name(), true, run.at());
    }
    return element instanceof PeriodDefinition period
        && clauses.tableHas(Part.PERIOD, period.period().name(), true, run.at());
  }
}
