package dev.schemadiff.internal.assess.cost;

import static dev.schemadiff.model.internal.flavor.Capability.CHANGES_COLLATION_IN_PLACE;
import static dev.schemadiff.model.internal.flavor.Capability.INSTANT_ALGORITHM;
import static dev.schemadiff.model.internal.flavor.Capability.INSTANT_COLUMNS_ANYWHERE;
import static dev.schemadiff.model.internal.flavor.Capability.INSTANT_COLUMN_RENAME;
import static dev.schemadiff.model.internal.flavor.Capability.ONLINE_PARTITION_MAINTENANCE;
import static dev.schemadiff.model.internal.flavor.Capability.RENAMES_VIRTUAL_COLUMNS_IN_PLACE;
import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.CheckRevalidation;
import dev.schemadiff.internal.compare.Recollation;
import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.syntax.AlterAlgorithm;
import dev.schemadiff.model.internal.syntax.AlterClause.ChangeColumn;
import dev.schemadiff.model.internal.syntax.AlterClause.ConvertCharset;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.SetActive;
import dev.schemadiff.model.internal.syntax.AlterClause.SetOptions;
import dev.schemadiff.model.internal.syntax.AlterLock;
import dev.schemadiff.model.internal.text.Names;
import java.util.Objects;

/** What ALTER TABLE costs in MySQL. */
final class MySqlCosts extends Costs {
  MySqlCosts(StatementChanges alter, TableDiff diff, Flavor flavor) {
    super(alter, diff, flavor);
  }

  /** The work to add or drop a stored column at a position where the server can do so instantly. */
  private Work instantColumn() {
    return flavor.has(INSTANT_ALGORITHM) && takesInstantColumns() && !hadFunctionalIndex()
        ? Work.LAYOUT
        : Work.REBUILD;
  }

  private Work virtualColumn() {
    return after.partitioning() != null ? Work.COPY : Work.NONE;
  }

  private boolean hadFunctionalIndex() {
    return before.indexes().values().stream().map(Index::shape).anyMatch(IndexBuilds::isFunctional);
  }

  @Override
  void addColumn(Column column) {
    if (column.isVirtual()) {
      need(virtualColumn());
    } else if (column.generation() != null
        || column.defaultValue() instanceof DefaultValue.Computed) {
      need(Work.COPY);
    } else if (column.autoIncrement()) {
      need(Work.REBUILD);
      blockWrites();
    } else if (column.hasInvalidImplicitDefault() || diff.kept().isEmpty()) {
      need(Work.REBUILD);
    } else {
      boolean atInstantPosition = flavor.has(INSTANT_COLUMNS_ANYWHERE) || onlyAppendsColumns();
      need(atInstantPosition ? instantColumn() : Work.REBUILD);
    }
  }

  @Override
  void dropColumn(Column column) {
    if (column.isVirtual()) {
      need(virtualColumn());
    } else {
      need(flavor.has(INSTANT_COLUMNS_ANYWHERE) ? instantColumn() : Work.REBUILD);
    }
  }

  @Override
  void changeColumn(Column old, Column now) {
    if (!old.hasTypeOf(now)) {
      changeType(old, now);
    }
    needIf(old.nullable() != now.nullable(), now.isVirtual() ? Work.COPY : Work.REBUILD);
    needIf(old.autoIncrement() != now.autoIncrement(), Work.COPY);
    needIf(!old.options().equals(now.options()), Work.COPY);
    needIf(!Objects.equals(old.generation(), now.generation()), Work.COPY);
  }

  private void changeType(Column old, Column now) {
    boolean extended = StoredValues.isExtended(old, now);
    boolean toBlob = StoredValues.becomeBlobs(old.type(), now.type());
    boolean keepsFormat =
        extended
            ? StoredValues.keepLengthBytes(old, now)
            : toBlob || StoredValues.keepFormat(old.type(), now.type());
    needIf(!keepsFormat, Work.COPY);
    boolean recollated = !Objects.equals(old.collation(), now.collation());
    if (recollated) {
      boolean keepsBytes = toBlob || Recollation.keepsEncoding(old, now);
      needIf(!flavor.has(CHANGES_COLLATION_IN_PLACE) || !keepsBytes || isIndexed(now), Work.COPY);
    }
    // Only new members and a display width are instant.
    needIf(
        (extended || recollated) && !StoredValues.appendsMembers(old.type(), now.type()),
        Work.INDEX);
  }

  @Override
  void vendorRules() {
    renamesAndMoves();
    indexesAndOptions();
    checks();
    // A statement is instant as a whole or not at all.
    needIf(needs(Work.LAYOUT) && needs(Work.INDEX), Work.REBUILD);
    if (needs(Work.REBUILD) && !rebuildsInPlace()) {
      need(Work.COPY);
    }
    virtualColumns();
    if (!isInnoDb()) {
      otherEngine();
    }
  }

  private void renamesAndMoves() {
    for (Change.ColumnRenamed change : diff.changes(Change.ColumnRenamed.class)) {
      Column now = change.after();
      needIf(
          !flavor.has(INSTANT_COLUMN_RENAME) || diff.referenced().contains(now.name()), Work.INDEX);
      needIf(now.isVirtual() && !flavor.has(RENAMES_VIRTUAL_COLUMNS_IN_PLACE), Work.COPY);
      // A generated column that reads it must be defined again, which counts as a new expression.
      needIf(
          alter.has(
              ChangeColumn.class,
              clause -> isGeneratedFrom(clause.definition().column().name(), now)),
          Work.COPY);
    }
    if (diff.reorders()) {
      need(after.columns().stream().anyMatch(Column::isVirtual) ? Work.COPY : Work.REBUILD);
    }
  }

  private boolean isGeneratedFrom(String column, Column source) {
    return after
        .column(column)
        .map(Column::generatedAs)
        .filter(generated -> Names.contains(generated.expression().columns(), source.name()))
        .isPresent();
  }

  /** In InnoDB none of these is instant, even where it changes only the data dictionary. */
  private void indexesAndOptions() {
    needIf(diff.has(Change.OfIndex.class) || diff.has(Change.OfForeignKey.class), Work.INDEX);
    needIf(alter.has(SetOptions.class) && isInnoDb(), Work.INDEX);
    needIf(
        alter.has(ConvertCharset.class),
        diff.has(Change.ColumnRetyped.class) ? Work.REBUILD : Work.INDEX);
    needIf(
        indexes.dropped().stream()
            .anyMatch(shape -> shape.kind().isUnique() && IndexBuilds.isFunctional(shape)),
        Work.COPY);
  }

  private void checks() {
    // ALTER COLUMN … SET DEFAULT does not count.
    boolean altersColumn =
        alter.has(ChangeColumn.class)
            || diff.kept().stream()
                .anyMatch(
                    column ->
                        !column
                            .old()
                            .with(old -> old.defaultValue = column.now().defaultValue())
                            .equals(column.now()));
    needIf(altersColumn && CheckRevalidation.happensIn(after, flavor), Work.COPY);
    needIf(alter.has(SetActive.class, set -> set.part() == Part.CHECK && set.active()), Work.COPY);
  }

  /**
   * InnoDB cannot rebuild a table in place while its virtual columns come, go or shift, or while it
   * keeps a FULLTEXT index. {@link Costs} deals with a table that has several of those.
   */
  private boolean rebuildsInPlace() {
    // A functional index is on a hidden virtual column, which comes after all the others.
    boolean shiftsVirtual =
        (hadFunctionalIndex() && addsOrDropsStoredColumn()) || shiftsVirtualColumn();
    boolean keepsOneFulltext =
        has(before, IndexKind.FULLTEXT) && has(after, IndexKind.FULLTEXT) && !hasSeveralFulltext();
    return !shiftsVirtual && !keepsOneFulltext && !addsOrDropsVirtualColumn();
  }

  private void virtualColumns() {
    if (addsOrDropsVirtualColumn() && hadFunctionalIndex()) {
      need(diff.added().stream().anyMatch(Column::isVirtual) ? Work.COPY : Work.INDEX);
    }
    needIf(shiftsFunctionalIndex(), Work.COPY);
    boolean buildsFunctional = indexes.built().stream().anyMatch(IndexBuilds::isFunctional);
    if (buildsFunctional || (indexes.buildsAny() && addsOrDropsVirtualColumn())) {
      blockWrites();
    }
  }

  /**
   * The hidden columns of functional indexes are in the order of the indexes' names. So beside
   * {@code KEY z ((a + 1))}, {@code ADD KEY b ((a + 2))} shifts one, which only a copy does.
   */
  private boolean shiftsFunctionalIndex() {
    return after.indexes().values().stream()
            .filter(index -> IndexBuilds.isFunctional(index.shape()))
            .map(index -> fold(index.name()))
            .sorted()
            .dropWhile(before.indexes()::containsKey)
            .anyMatch(before.indexes()::containsKey)
        && indexes.built().stream().anyMatch(IndexBuilds::isFunctional);
  }

  /** MyISAM and the others do in place only what leaves their files as they are. */
  private void otherEngine() {
    boolean changesColumns =
        addsOrDropsStoredColumn()
            || addsOrDropsVirtualColumn()
            || diff.has(Change.ColumnRetyped.class);
    needIf(changesColumns || !indexes.isEmpty() || needs(Work.REBUILD), Work.COPY);
    needIf(diff.has(Change.OfCheck.class) || changesOptionBesidesComment(), Work.COPY);
  }

  @Override
  Cost partitions(boolean movesRows) {
    boolean online = !movesRows && flavor.has(ONLINE_PARTITION_MAINTENANCE);
    return new Cost(
        AlterAlgorithm.INPLACE, movesRows, online ? AlterLock.NONE : AlterLock.SHARED, null);
  }

  @Override
  Cost total(Work most, AlterLock strongest) {
    if (most == Work.COPY) {
      return new Cost(AlterAlgorithm.COPY, true, AlterLock.SHARED, null);
    }
    if (most.compareTo(Work.INDEX) < 0 && flavor.has(INSTANT_ALGORITHM)) {
      return new Cost(
          AlterAlgorithm.INSTANT,
          false,
          AlterLock.NONE,
          most == Work.LAYOUT && flavor.has(INSTANT_COLUMNS_ANYWHERE)
              ? "a rebuild if the table has used up its row versions"
              : null);
    }
    return new Cost(
        AlterAlgorithm.INPLACE,
        most == Work.REBUILD,
        isInnoDb() ? strongest : AlterLock.EXCLUSIVE,
        null);
  }
}
