package dev.schemadiff.internal.assess.cost;

import static dev.schemadiff.model.internal.flavor.Capability.CHANGES_COLLATION_IN_PLACE;
import static dev.schemadiff.model.internal.flavor.Capability.EXTENDS_SHORT_VARCHAR_IN_PLACE;
import static dev.schemadiff.model.internal.flavor.Capability.INSTANT_ALGORITHM;
import static dev.schemadiff.model.internal.flavor.Capability.INSTANT_COLUMNS_ANYWHERE;
import static dev.schemadiff.model.internal.flavor.Capability.NOCOPY_ALGORITHM;
import static dev.schemadiff.model.internal.flavor.Capability.ONLINE_COPY;
import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.Recollation;
import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.AlterAlgorithm;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.SetOptions;
import dev.schemadiff.model.internal.syntax.AlterDirective;
import dev.schemadiff.model.internal.syntax.AlterLock;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What ALTER TABLE costs in MariaDB. */
final class MariaDbCosts extends Costs {
  /** InnoDB stores the length of a value of at most this many bytes in one byte, in any column. */
  private static final int ALWAYS_SHORT = 127;

  MariaDbCosts(StatementChanges alter, TableDiff diff, Flavor flavor) {
    super(alter, diff, flavor);
  }

  /** The work to add, drop or move a stored column. */
  private Work storedColumn(boolean isAppended) {
    return takesInstantColumns() && (isAppended || flavor.has(INSTANT_COLUMNS_ANYWHERE))
        ? Work.LAYOUT
        : Work.REBUILD;
  }

  @Override
  void addColumn(Column column) {
    if (column.isVirtual()) {
      return;
    }
    if (column.generation() != null || defaultVariesByRow(column)) {
      need(Work.COPY);
    } else if (column.autoIncrement()) {
      need(Work.REBUILD);
      blockWrites();
    } else {
      need(storedColumn(onlyAppendsColumns()));
    }
  }

  private boolean defaultVariesByRow(Column column) {
    if (!(column.defaultValue() instanceof DefaultValue.Computed value)) {
      return false;
    }
    return !value.expression().columns().isEmpty()
        || !value.expression().written().all(Call.class).isEmpty()
        || !after.sequences().isEmpty();
  }

  @Override
  void dropColumn(Column column) {
    needIf(!column.isVirtual(), storedColumn(false));
  }

  @Override
  void changeColumn(Column old, Column now) {
    needIf(!keepsFormat(old, now), Work.COPY);
    if (!Objects.equals(old.collation(), now.collation())) {
      changeCollation(old, now);
    }
    if (old.nullable() != now.nullable()) {
      changeNullability(old, now);
    }
    needIf(now.autoIncrement() && !old.autoIncrement(), Work.COPY);
    needIf(!old.options().equals(now.options()), Work.COPY);
    if (!Objects.equals(old.generation(), now.generation())) {
      needIf(!old.isVirtual() || !now.isVirtual() || isIndexed(now), Work.COPY);
    }
    needIf(now.check() != null && !now.check().equals(old.check()), Work.COPY);
  }

  private boolean keepsFormat(Column old, Column now) {
    if (!StoredValues.isExtended(old, now)) {
      return StoredValues.keepFormat(old.type(), now.type());
    }
    return StoredValues.keepLengthBytes(old, now)
        || (flavor.has(EXTENDS_SHORT_VARCHAR_IN_PLACE)
            && StoredValues.mostBytes(old) <= ALWAYS_SHORT);
  }

  private void changeCollation(Column old, Column now) {
    boolean inPlace =
        flavor.has(CHANGES_COLLATION_IN_PLACE)
            && Recollation.keepsEncoding(old, now)
            && old.type().members().isEmpty();
    needIf(!inPlace, Work.COPY);
    if (isIndexed(now) && !Recollation.keepsOrder(old, now)) {
      boolean inPrimaryKey =
          after
              .primaryKey()
              .filter(index -> index.shape().columns().contains(now.name()))
              .isPresent();
      need(inPrimaryKey ? Work.COPY : Work.INDEX);
    }
  }

  private void changeNullability(Column old, Column now) {
    // NOT NULL may alter values, and the server does not work out whether that affects a generated
    // column that it stores or indexes.
    boolean storesGeneratedValues =
        after.columns().stream()
            .anyMatch(
                column ->
                    column.generatedAs() != null && (!column.isVirtual() || isIndexed(column)));
    boolean copies =
        old.nullable() && (storesGeneratedValues || now.type().kind() == TypeKind.TIMESTAMP);
    need(copies ? Work.COPY : Work.REBUILD);
    // A JSON column is a LONGTEXT with a check. When MODIFY repeats the check, the server takes
    // that for a change of type.
    needIf(now.check() != null && now.type().kind() == TypeKind.LONGTEXT, Work.COPY);
  }

  @Override
  void indexes() {
    if (!onlyDemotesPrimaryKey()) {
      super.indexes();
    }
  }

  /** After DROP PRIMARY KEY, ADD UNIQUE (id) the same index still orders the rows, at no cost. */
  private boolean onlyDemotesPrimaryKey() {
    if (before.primaryKey().isEmpty() || after.primaryKey().isPresent()) {
      return false;
    }
    IndexShape demoted = IndexShape.of(IndexKind.UNIQUE, before.primaryKey().get().shape().parts());
    return indexes.dropped().size() == 1
        && indexes.built().equals(List.of(demoted))
        && clusteredParts(after).equals(clusteredParts(before));
  }

  @Override
  void vendorRules() {
    needIf(diff.reorders(), storedColumn(false));
    needIf(diff.has(Change.EngineOptionChanged.class), Work.REBUILD);
    // Only a copy can leave out the duplicates.
    needIf(
        alter.says(AlterDirective.Word.IGNORE)
            && indexes.built().stream().anyMatch(shape -> shape.kind().isUnique()),
        Work.COPY);
    needIf(diff.has(Change.VersioningChanged.class) || diff.has(Change.OfPeriod.class), Work.COPY);
    needIf(needs(Work.LAYOUT) && indexes.buildsAny(), Work.REBUILD);
    needIf(changesTypeBesideOption() || replacesIndexUnderAnotherName(), Work.INDEX);
    indexedVirtualColumns();
    virtualColumns();
    needIf(hasIndexThatNeedsCopy(before) || hasIndexThatNeedsCopy(after), Work.COPY);
    if (after.partitioning() != null) {
      needIf(addsOrDropsVirtualColumn() || before.blockSize() != after.blockSize(), Work.COPY);
    }
    if (!isInnoDb()) {
      otherEngine();
    }
  }

  /**
   * A longer VARCHAR or another collation is instant, and so is a table option, but not both at
   * once: {@code MODIFY name VARCHAR(30), COMMENT 'a'}.
   */
  private boolean changesTypeBesideOption() {
    return alter.has(SetOptions.class)
        && diff.kept().stream()
            .filter(column -> !column.old().hasTypeOf(column.now()))
            .anyMatch(
                column ->
                    StoredValues.isExtended(column.old(), column.now())
                        || !Objects.equals(column.old().collation(), column.now().collation()));
  }

  /**
   * The server takes {@code DROP KEY a, ADD KEY b (n)} for a rename, unless the comment changes
   * too, or it has made the old index itself, for a foreign key.
   */
  private boolean replacesIndexUnderAnotherName() {
    return alter.has(
        DropPart.class,
        drop ->
            drop.part() == Part.INDEX
                && !after.indexes().containsKey(fold(drop.name()))
                && isBuiltAgain(before.indexes().get(fold(drop.name()))));
  }

  private boolean isBuiltAgain(@Nullable Index old) {
    return old != null
        && after.indexes().values().stream()
            .filter(
                now ->
                    !before.indexes().containsKey(fold(now.name()))
                        && now.shape().parts().equals(old.shape().parts()))
            .anyMatch(
                now ->
                    IndexBuilds.mayBeImplicit(old, before)
                        || !Objects.equals(old.shape().comment(), now.shape().comment()));
  }

  private boolean changesRows() {
    return needs(Work.REBUILD) || needs(Work.LAYOUT);
  }

  /** With an index on a virtual column, even one that is dropped, no column changes instantly. */
  private void indexedVirtualColumns() {
    boolean keepsSuchIndex =
        after.columns().stream().anyMatch(column -> column.isVirtual() && isIndexed(column));
    boolean dropsSuchIndex =
        indexes.dropped().stream()
            .flatMap(shape -> shape.columns().stream())
            .anyMatch(name -> before.column(name).filter(Column::isVirtual).isPresent());
    needIf((keepsSuchIndex || dropsSuchIndex) && needs(Work.LAYOUT), Work.REBUILD);
    boolean buildsBesideVirtual = addsOrDropsVirtualColumn() && indexes.buildsAny();
    if (keepsSuchIndex && (changesRows() || buildsBesideVirtual)) {
      blockWrites();
    }
  }

  /** Virtual columns change in place only while the stored ones do not. */
  private void virtualColumns() {
    needIf(changesRows() && (addsOrDropsVirtualColumn() || changesVirtualExpression()), Work.COPY);
    boolean addsStored = diff.added().stream().anyMatch(column -> !column.isVirtual());
    needIf((addsStored || diff.reorders()) && shiftsVirtualColumn(), Work.COPY);
    needIf(
        diff.added().stream().anyMatch(Column::isVirtual)
            && diff.dropped().stream().anyMatch(Column::isVirtual)
            && indexes.buildsAny(),
        Work.COPY);
  }

  private boolean changesVirtualExpression() {
    return after.columns().stream()
        .filter(Column::isVirtual)
        .anyMatch(
            now ->
                before
                    .column(now.name())
                    .filter(old -> !Objects.equals(old.generation(), now.generation()))
                    .isPresent());
  }

  /**
   * A UNIQUE index USING HASH is kept in a hidden column, and one WITHOUT OVERLAPS is checked only
   * by copying. Either makes every ALTER TABLE a copy.
   */
  private static boolean hasIndexThatNeedsCopy(Table table) {
    return table.indexes().values().stream()
        .map(Index::shape)
        .anyMatch(
            shape ->
                IndexBuilds.isUniqueHash(shape)
                    || shape.parts().stream().anyMatch(KeyPart::period));
  }

  /** Aria, MyISAM and the others do in place only what leaves their files as they are. */
  private void otherEngine() {
    boolean changesColumns = addsOrDropsVirtualColumn() || diff.has(Change.ColumnRetyped.class);
    needIf(most() != Work.NONE || changesColumns || changesOptionBesidesComment(), Work.COPY);
  }

  /** The server takes no ALGORITHM or LOCK with these, and blocks writes throughout. */
  @Override
  Cost partitions(boolean movesRows) {
    return new Cost(AlterAlgorithm.INPLACE, movesRows, AlterLock.SHARED, null);
  }

  @Override
  Cost total(Work most, AlterLock strongest) {
    // Before INSTANT and NOCOPY had their names, both went by INPLACE.
    AlterAlgorithm instant =
        flavor.has(INSTANT_ALGORITHM) ? AlterAlgorithm.INSTANT : AlterAlgorithm.INPLACE;
    AlterAlgorithm noCopy =
        flavor.has(NOCOPY_ALGORITHM) ? AlterAlgorithm.NOCOPY : AlterAlgorithm.INPLACE;
    return switch (most) {
      case NONE, LAYOUT ->
          new Cost(
              instant,
              false,
              strongest,
              most == Work.LAYOUT
                  ? "a rebuild if innodb_instant_alter_column_allowed forbids this"
                  : null);
      case INDEX -> new Cost(noCopy, false, strongest, null);
      case REBUILD -> new Cost(AlterAlgorithm.INPLACE, true, strongest, null);
      case COPY ->
          new Cost(
              AlterAlgorithm.COPY, true, copiesOnline() ? AlterLock.NONE : AlterLock.SHARED, null);
    };
  }

  /** The writes during a copy are logged and replayed, where that gives the same rows. */
  private boolean copiesOnline() {
    boolean numbersRows =
        after.columns().stream()
            .anyMatch(
                column ->
                    column.autoIncrement()
                        && diff.source(column.name()).filter(old -> !old.nullable()).isEmpty());
    boolean cascades =
        before.foreignKeys().values().stream()
            .map(ForeignKey::reference)
            .anyMatch(Reference::cascades);
    boolean makesUpValues = numbersRows || before.versioned() || !after.sequences().isEmpty();
    boolean replaysAlike = !makesUpValues && !cascades && !alter.says(AlterDirective.Word.IGNORE);
    return flavor.has(ONLINE_COPY) && replaysAlike;
  }
}
