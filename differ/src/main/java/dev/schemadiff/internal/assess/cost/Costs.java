package dev.schemadiff.internal.assess.cost;

import static dev.schemadiff.model.internal.flavor.Capability.PROMOTES_UNIQUE_KEY_IN_PLACE;
import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.workaround.all.Workarounds;
import dev.schemadiff.internal.workaround.copy.ForcedCopy;
import dev.schemadiff.internal.workaround.copy.UnforcedAlter;
import dev.schemadiff.model.Vendor;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.AddPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.ChangeColumn;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.RenamePart;
import dev.schemadiff.model.internal.syntax.AlterClause.Repartition;
import dev.schemadiff.model.internal.syntax.AlterClause.SetActive;
import dev.schemadiff.model.internal.syntax.AlterClause.SetOptions;
import dev.schemadiff.model.internal.syntax.AlterDirective;
import dev.schemadiff.model.internal.syntax.AlterLock;
import dev.schemadiff.model.internal.syntax.TableElement.CheckDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.text.Maps;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Adds up the work in an ALTER TABLE. Each change notes the {@link Work} that it needs, then some
 * combinations raise that, and the greatest decides. The order matters: a rule about combinations
 * looks at the work that is noted so far.
 *
 * <p>What both vendors do alike is here. A change whose cost is not known counts as a copy.
 */
abstract class Costs {
  private static final Set<TableOption> REBUILDING_OPTIONS =
      Set.of(
          TableOption.ROW_FORMAT,
          TableOption.KEY_BLOCK_SIZE,
          TableOption.TABLESPACE,
          TableOption.AUTOEXTEND_SIZE);

  private static final Set<TableOption> COPYING_OPTIONS =
      Set.of(TableOption.ENCRYPTION, TableOption.STORAGE, TableOption.SECONDARY_ENGINE);

  final StatementChanges alter;
  final TableDiff diff;

  /** The old table, with its columns' new names. */
  final Table before;

  final Table after;
  final Flavor flavor;
  final IndexBuilds indexes;
  private final Set<Work> work = EnumSet.of(Work.NONE);
  private AlterLock lock = AlterLock.NONE;

  Costs(StatementChanges alter, TableDiff diff, Flavor flavor) {
    this.alter = alter;
    this.diff = diff;
    this.flavor = flavor;
    before = diff.carried();
    after = diff.after();
    indexes = IndexBuilds.of(alter, before, after);
  }

  static Costs of(StatementChanges alter, TableDiff diff, Flavor flavor) {
    return flavor.vendor() == Vendor.MARIADB
        ? new MariaDbCosts(alter, diff, flavor)
        : new MySqlCosts(alter, diff, flavor);
  }

  abstract void addColumn(Column column);

  abstract void dropColumn(Column column);

  /** {@code old} has its new name already. */
  abstract void changeColumn(Column old, Column now);

  /** Notes the vendor's own rules, once columns, indexes, constraints and options are counted. */
  abstract void vendorRules();

  /** The cost of a statement that adds, drops, merges or splits partitions. */
  abstract Cost partitions(boolean movesRows);

  abstract Cost total(Work most, AlterLock strongest);

  /** The cost in a plan, which says ALGORITHM=COPY where a workaround needs that. */
  final Cost planned() {
    Cost chosen = chosen();
    return chosen.forcedBy() == null ? chosen : total(Work.COPY, lock).forcedBy(chosen.forcedBy());
  }

  /** The cost of the server's own choice, with the workaround that would overrule it. */
  final Cost chosen() {
    if (alter.maintainsPartitions() || alter.onPartitions().isPresent()) {
      return partitions(movesRows());
    }
    columns();
    indexes();
    constraints();
    options();
    directives();
    vendorRules();
    generatedColumns();
    UnforcedAlter planned =
        new UnforcedAlter(
            alter.clauses(AlterClause.class),
            diff,
            most() == Work.COPY,
            most() == Work.REBUILD,
            flavor);
    Optional<ForcedCopy> forced =
        Workarounds.first(flavor, ForcedCopy.class, workaround -> workaround.isNeeded(planned));
    // This comes after the workarounds, as the server may not choose this copy by itself.
    if (needs(Work.REBUILD) && (has(after, IndexKind.FULLTEXT) || has(after, IndexKind.SPATIAL))) {
      blockWrites();
      needIf(hasSeveralFulltext(), Work.COPY);
    }
    Cost cost = total(most(), lock);
    return forced.map(cost::forcedBy).orElse(cost);
  }

  /** A new HASH or KEY partition takes rows from the others. A new RANGE or LIST one is empty. */
  private boolean movesRows() {
    if (alter.onPartitions().isPresent()) {
      AlterDirective.OnPartitions.Verb verb = alter.onPartitions().get().verb();
      return verb == AlterDirective.OnPartitions.Verb.REBUILD
          || verb == AlterDirective.OnPartitions.Verb.OPTIMIZE;
    }
    return alter.has(AddPartitions.class)
        ? requireNonNull(before.partitioning()).scheme().isHashed()
        : !alter.has(DropPartitions.class);
  }

  private void columns() {
    diff.added().forEach(this::addColumn);
    diff.dropped().forEach(this::dropColumn);
    Map<String, Column> old = Maps.byFoldedName(before.columns(), Column::name);
    for (TableDiff.Kept column : diff.kept()) {
      changeColumn(requireNonNull(old.get(fold(column.now().name()))), column.now());
    }
  }

  void indexes() {
    needIf(!indexes.isEmpty(), Work.INDEX);
    for (IndexShape shape : indexes.built()) {
      if (!shape.kind().isOrdered()) {
        blockWrites();
      }
      // The first FULLTEXT index adds the hidden column FTS_DOC_ID.
      needIf(
          shape.kind() == IndexKind.FULLTEXT
              && !has(before, IndexKind.FULLTEXT)
              && after.column("FTS_DOC_ID").isEmpty(),
          Work.REBUILD);
      needIf(shape.kind() == IndexKind.VECTOR, Work.COPY);
    }
    if (!clusteredParts(after).equals(clusteredParts(before))
        || before.primaryKey().isPresent() != after.primaryKey().isPresent()) {
      need(reclustersInPlace() ? Work.REBUILD : Work.COPY);
    }
  }

  /** InnoDB drops the clustered index in place only if another takes its place. */
  private boolean reclustersInPlace() {
    Optional<List<KeyPart>> clustered = clusteredParts(after);
    if (clustered.isEmpty()) {
      return false;
    }
    boolean isNew =
        after.primaryKey().isPresent()
            || indexes.built().stream()
                .anyMatch(
                    shape -> shape.kind().isUnique() && shape.parts().equals(clustered.get()));
    return isNew || flavor.has(PROMOTES_UNIQUE_KEY_IN_PLACE) || clusteredParts(before).isEmpty();
  }

  static Optional<List<KeyPart>> clusteredParts(Table table) {
    return table.clusteredIndex().map(index -> index.shape().parts());
  }

  /** Only a copy checks the rows against a constraint, even one that is just added again. */
  private void constraints() {
    for (AddElement add : alter.clauses(AddElement.class)) {
      if (add.element() instanceof ForeignKeyDefinition) {
        need(alter.checksForeignKeys() ? Work.COPY : Work.INDEX);
      }
      needIf(add.element() instanceof CheckDefinition check && check.enforced(), Work.COPY);
    }
  }

  private void options() {
    for (Change.OptionChanged change : diff.changes(Change.OptionChanged.class)) {
      needIf(REBUILDING_OPTIONS.contains(change.option()), Work.REBUILD);
      needIf(COPYING_OPTIONS.contains(change.option()), Work.COPY);
    }
    needIf(alter.has(Repartition.class) || diff.has(Change.EngineChanged.class), Work.COPY);
  }

  /** What people write to rebuild a table, or that does so though it changes nothing. */
  private void directives() {
    boolean namesEngine = alter.has(SetOptions.class, set -> set.settings().engine() != null);
    boolean namesRowFormat =
        isInnoDb()
            && alter.has(
                SetOptions.class,
                set -> set.settings().options().containsKey(TableOption.ROW_FORMAT));
    needIf(namesEngine || namesRowFormat || alter.says(AlterDirective.Word.FORCE), Work.REBUILD);
    needIf(alter.says(AlterDirective.Word.ORDER_BY), Work.COPY);
  }

  /**
   * InnoDB adds or drops a virtual column in place only if the statement does nothing else but add
   * indexes that are not unique. A functional index is a hidden virtual column too. And InnoDB does
   * not modify a generated column while it rebuilds the table.
   */
  private void generatedColumns() {
    if (addsOrDropsVirtualColumn()) {
      boolean buildsUnique = indexes.built().stream().anyMatch(shape -> shape.kind().isUnique());
      needIf(hasOtherChanges() || !indexes.dropped().isEmpty() || buildsUnique, Work.COPY);
    }
    if (Stream.concat(indexes.built().stream(), indexes.dropped().stream())
        .anyMatch(IndexBuilds::isFunctional)) {
      needIf(hasOtherChanges() || addsOrDropsStoredColumn() || needs(Work.REBUILD), Work.COPY);
    }
    if (alter.has(
        ChangeColumn.class, clause -> clause.definition().column().generatedAs() != null)) {
      needIf(diff.reorders() || needs(Work.REBUILD), Work.COPY);
    }
  }

  /** Whether the statement does more than add and drop columns and indexes. */
  private boolean hasOtherChanges() {
    boolean dropsConstraint =
        alter.has(
            DropPart.class, clause -> clause.part() != Part.COLUMN && clause.part() != Part.INDEX);
    boolean hasOtherClause =
        Stream.of(SetOptions.class, RenamePart.class, SetActive.class).anyMatch(alter::has);
    return dropsConstraint || hasOtherClause || altersKeptColumn();
  }

  final void need(Work needed) {
    work.add(needed);
  }

  final void needIf(boolean condition, Work needed) {
    if (condition) {
      work.add(needed);
    }
  }

  /** Whether something so far needs just this work. */
  final boolean needs(Work needed) {
    return work.contains(needed);
  }

  final Work most() {
    return Collections.max(work);
  }

  final void blockWrites() {
    lock = AlterLock.SHARED;
  }

  /** Whether a column that stays gets another name or definition. */
  final boolean altersKeptColumn() {
    return diff.kept().stream().anyMatch(column -> !column.old().equals(column.now()));
  }

  final boolean changesOptionBesidesComment() {
    return diff.changes(Change.OptionChanged.class).stream()
        .anyMatch(change -> change.option() != TableOption.COMMENT);
  }

  /** Whether a virtual column that stays gets another position among the columns. */
  final boolean shiftsVirtualColumn() {
    return diff.kept().stream()
        .anyMatch(
            column ->
                column.now().isVirtual()
                    && after.columns().indexOf(column.now())
                        != diff.before().columns().indexOf(column.old()));
  }

  /** Whether stored columns are added only after the others. */
  final boolean onlyAppendsColumns() {
    return after.columns().stream()
        .filter(column -> !column.isVirtual())
        .dropWhile(column -> diff.source(column.name()).isPresent())
        .allMatch(column -> diff.source(column.name()).isEmpty());
  }

  final boolean addsOrDropsVirtualColumn() {
    return addedAndDropped().anyMatch(Column::isVirtual);
  }

  /** Any column but a virtual one is stored. */
  final boolean addsOrDropsStoredColumn() {
    return addedAndDropped().anyMatch(column -> !column.isVirtual());
  }

  private Stream<Column> addedAndDropped() {
    return Stream.concat(diff.added().stream(), diff.dropped().stream());
  }

  /** No server adds or drops a column instantly if the table is compressed or has FULLTEXT. */
  final boolean takesInstantColumns() {
    boolean compressed =
        before.blockSize() > 0 || "COMPRESSED".equals(before.options().get(TableOption.ROW_FORMAT));
    return !compressed && !has(before, IndexKind.FULLTEXT);
  }

  final boolean hasSeveralFulltext() {
    return after.indexes().values().stream()
            .filter(index -> index.shape().kind() == IndexKind.FULLTEXT)
            .count()
        > 1;
  }

  final boolean isInnoDb() {
    return after.engine().equals(Engine.INNODB);
  }

  final boolean isIndexed(Column column) {
    return after.indexes().values().stream()
        .anyMatch(index -> index.shape().columns().contains(column.name()));
  }

  static boolean has(Table table, IndexKind kind) {
    return table.indexes().values().stream().anyMatch(index -> index.shape().kind() == kind);
  }
}
