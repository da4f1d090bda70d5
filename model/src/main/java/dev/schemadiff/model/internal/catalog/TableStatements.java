package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.flavor.Capability.CHECK_NAMES_FOLLOW_TABLE;
import static dev.schemadiff.model.internal.flavor.Capability.IMPLICIT_REFERENCES;
import static dev.schemadiff.model.internal.flavor.Capability.SEQUENCES;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.rules.option.TableOptionRules;
import dev.schemadiff.model.internal.rules.table.TableRules;
import dev.schemadiff.model.internal.schema.GeneratedNames;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.syntax.AlterClause.RenameTo;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.Statement.CreateTable;
import dev.schemadiff.model.internal.syntax.Statement.CreateTableLike;
import dev.schemadiff.model.internal.syntax.Statement.CreateTemporaryTable;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Maps;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Runs CREATE TABLE and ALTER TABLE. */
final class TableStatements {
  private TableStatements() {}

  static boolean execute(Statement statement, StatementContext run) {
    if (statement instanceof CreateTable create) {
      create(create, run);
    } else if (statement instanceof AlterTable alter) {
      alter(alter, run);
    } else if (statement instanceof CreateTableLike like) {
      createLike(like, run);
    } else if (statement instanceof CreateTemporaryTable temporary) {
      run.session().temporaryTables.add(run.qualified(temporary.name()));
    } else {
      return false;
    }
    return true;
  }

  private static void create(CreateTable create, StatementContext run) {
    ObjectName name = run.qualified(create.name());
    if (!run.mayCreate(ObjectKind.TABLE, name, create.ifPresent())) {
      return;
    }
    Collation inherited = run.database(ObjectStore.databaseOf(name)).collation();
    Table.Builder table =
        new Table.Builder(name.name(), run.environment().defaultEngine(), inherited);
    table.origin = create.origin();
    TableOptionRules.apply(table, create.settings(), inherited, run.environment());
    TableOptionRules.inheritEncryption(
        table,
        create.settings().value(),
        run.database(ObjectStore.databaseOf(name)),
        run.environment());
    if (table.statedCharset.collation() == null) {
      run.environment()
          .explain(
              run.at(),
              () ->
                  "table "
                      + quote(table.name)
                      + " gets collation "
                      + table.collation.sql(run.flavor()));
    }
    TableDraft draft = new TableDraft(table, null, run.at(), run.environment());
    create.elements().forEach(element -> TableRules.add(draft, element));
    if (create.query() != null) {
      SelectedColumns.addTo(table, create.query(), run);
    }
    draft.newPartitioning = create.partitioning();
    Map<ObjectName, ObjectName> parents = qualifyParents(name, draft, run);
    Table finished = TableRules.finish(draft);
    TableReuse reuse = run.catalog().reuse();
    if (reuse.wants(run.at()) && FinishedTable.standsAlone(create, finished, run.flavor())) {
      reuse.offer(
          new FinishedTable(
              run.at(),
              run.session().dialect(),
              run.environment(),
              run.database(ObjectStore.databaseOf(name)),
              create.name(),
              create.ifPresent(),
              parents,
              finished,
              draft.newForeignKeys));
    }
    replace(name, link(name, finished, draft.newForeignKeys, run), run);
  }

  /** Creates a table that another source has had first, and returns whether that was possible. */
  static boolean createAgain(FinishedTable known, StatementContext run) {
    ObjectName name = run.qualified(known.name());
    if (!run.mayCreate(ObjectKind.TABLE, name, known.ifPresent()) || !known.holdsFor(name, run)) {
      return false;
    }
    Batch batch = run.at().batch();
    replace(name, link(name, known.tableIn(batch), known.foreignKeysIn(batch), run), run);
    return true;
  }

  /**
   * Runs CREATE TABLE … LIKE. The copy has no foreign keys and no DATA or INDEX DIRECTORY. MySQL
   * names its checks anew, as {@code copy_chk_1} and so on.
   */
  private static void createLike(CreateTableLike like, StatementContext run) {
    ObjectName name = run.qualified(like.name());
    if (!run.mayCreate(ObjectKind.TABLE, name, like.ifPresent())) {
      return;
    }
    ObjectName model = run.qualified(like.model());
    if (run.session().temporaryTables.contains(model)) {
      throw run.at()
          .error(
              Code.NOT_SUPPORTED,
              "schemadiff does not follow temporary tables, so it cannot copy this one");
    }
    Table original = (Table) run.store().require(ObjectKind.TABLE, model, run.at());
    replace(
        name,
        original.with(
            copy -> {
              copy.name = name.name();
              copy.origin = like.origin();
              copy.foreignKeys.clear();
              copy.creationOptions =
                  Maps.with(copy.creationOptions, TableOption.AUTO_INCREMENT, null);
              copy.setOption(TableOption.DATA_DIRECTORY, null);
              copy.setOption(TableOption.INDEX_DIRECTORY, null);
              if (run.flavor().has(CHECK_NAMES_FOLLOW_TABLE)) {
                renumberChecks(copy, run.flavor());
              }
            }),
        run);
  }

  private static void renumberChecks(Table.Builder table, Flavor flavor) {
    String prefix = GeneratedNames.checkPrefix(table.name, flavor);
    table.checks.sort(Comparator.comparing(check -> fold(check.name())));
    for (int i = 0; i < table.checks.size(); i++) {
      table.checks.set(i, table.checks.get(i).withName(prefix + (i + 1)));
    }
  }

  /** Stores a new table. If CREATE OR REPLACE has replaced one, that one's triggers are dropped. */
  private static void replace(ObjectName name, Table table, StatementContext run) {
    run.store()
        .triggersOf(name)
        .forEach(trigger -> run.store().remove(ObjectStore.databaseOf(name), trigger));
    run.put(name, table);
  }

  private static void alter(AlterTable alter, StatementContext run) {
    ObjectName name = run.qualified(alter.name());
    Optional<ObjectName> newName =
        alter.clauses().stream()
            .map(Located::value)
            .filter(RenameTo.class::isInstance)
            .map(clause -> run.qualified(((RenameTo) clause).name()))
            .reduce((first, last) -> last);
    if (run.session().temporaryTables.contains(name)) {
      newName.ifPresent(renamed -> RenameAndDropStatements.rename(name, renamed, run));
      return;
    }
    if (alter.ifExists() && run.store().relation(name).isEmpty()) {
      return;
    }
    newName
        .filter(renamed -> !renamed.equals(name))
        .ifPresent(renamed -> run.mayCreate(ObjectKind.TABLE, renamed, IfPresent.FAIL));
    if (run.store().find(ObjectKind.SEQUENCE, name).isPresent()) {
      SequenceStatements.alterOptions(name, alter, run);
    } else {
      Table before = (Table) run.store().require(ObjectKind.TABLE, name, run.at());
      if (alter.clauses().stream().anyMatch(clause -> !(clause.value() instanceof RenameTo))) {
        change(name, before, alter, run);
      }
    }
    newName
        .filter(renamed -> !renamed.equals(name))
        .ifPresent(renamed -> RenameAndDropStatements.rename(name, renamed, run));
  }

  private static void change(
      ObjectName name, Table before, AlterTable alter, StatementContext run) {
    AlterTableExecutor executor =
        new AlterTableExecutor(
            before, alter.clauses(), run.database(ObjectStore.databaseOf(name)).collation(), run);
    TableDraft draft = executor.draft();
    AlterPartitions partitions = new AlterPartitions(before, draft, run);
    alter.clauses().forEach(partitions::apply);
    draft.onlyEditsPartitions = alter.clauses().size() == 1 && partitions.hasEdited();
    UnaryOperator<String> rename = executor::newName;
    draft.table.foreignKeys.replaceAll(
        foreignKey ->
            foreignKey.reference().parent().in(name.database()).equals(name)
                ? ForeignKeyLinks.renameParentColumns(foreignKey, rename)
                : foreignKey);
    qualifyParents(name, draft, run);
    Table after = link(name, TableRules.finish(draft), draft.newForeignKeys, run);
    run.catalog().links().parentChanges(name, before, after, rename, run);
    run.put(name, after);
    partitions.commit(after);
  }

  /**
   * Names the parents of the new foreign keys as stored, and returns those names by the written
   * ones.
   */
  private static Map<ObjectName, ObjectName> qualifyParents(
      ObjectName name, TableDraft draft, StatementContext run) {
    Map<ObjectName, ObjectName> parents = new LinkedHashMap<>(2);
    draft.newForeignKeys.replaceAll(
        located -> {
          ForeignKeyDefinition foreignKey = located.value();
          Reference reference = foreignKey.reference();
          if (reference.parentColumns().isEmpty()) {
            run.flavor().require(IMPLICIT_REFERENCES, located.at());
          }
          ObjectName parent = run.parent(reference.parent(), ObjectStore.databaseOf(name));
          parents.put(reference.parent(), parent);
          return located.with(
              new ForeignKeyDefinition(
                  foreignKey.name(),
                  foreignKey.indexName(),
                  reference.withParent(parent, reference.parentColumns())));
        });
    return parents;
  }

  /**
   * Checks a table's constraint names, foreign keys and sequences against the rest of the catalog.
   */
  private static Table link(
      ObjectName name,
      Table finished,
      List<Located<ForeignKeyDefinition>> newForeignKeys,
      StatementContext run) {
    String database = ObjectStore.databaseOf(name);
    Table table = finished;
    if (run.flavor().has(SEQUENCES) && !table.sequences().isEmpty()) {
      table = SequenceStatements.resolveUses(table, database, run);
    }
    run.store().requireFreeConstraintNames(database, table, table.name(), run.at());
    return run.catalog().links().resolve(name, table, newForeignKeys, run);
  }
}
