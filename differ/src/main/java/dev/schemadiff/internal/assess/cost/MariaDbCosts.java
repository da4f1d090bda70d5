package dev.schemadiff.internal.assess.cost;

import static dev.schemadiff.model.internal.flavor.Capability.CHANGES_COLLATION_IN_PLACE;
import static dev.schemadiff.model.internal.flavor.Capability.EXTENDS_SHORT_VARCHAR_IN_PLACE;
import static dev.schemadiff.model.internal.flavor.Capability.INSTANT_ALGORITHM;
import static dev.schemadiff.model.internal.flavor.Capability.INSTANT_COLUMNS_ANYWHERE;
import static dev.schemadiff.model.internal.flavor.Capability.NOCOPY_ALGORITHM;
import static dev.schemadiff.model.internal.flavor.Capability.ONLINE_COPY;

import dev.schemadiff.internal.compare.Recollation;
import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.AlterAlgorithm;
import dev.schemadiff.model.internal.syntax.AlterLock;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** What ALTER TABLE costs in MariaDB. */
final class MariaDbCosts extends Costs {
  /** A value this short has a length of one byte in any column. */
  private static final int ALWAYS_SHORT = 127;

  MariaDbCosts(StatementChanges alter, TableDiff diff, Flavor flavor) {
    super(alter, diff, flavor);
  }

  private Work layout(boolean anywhere) {
    return isCompressed()
            || has(before, IndexKind.FULLTEXT)
            || (anywhere && !flavor.has(INSTANT_COLUMNS_ANYWHERE))
        ? Work.REBUILD
        : Work.LAYOUT;
  }

  @Override
  void addColumn(Column column) {
    boolean computed =
        column.defaultValue() instanceof DefaultValue.Computed value
            && (!value.expression().columns().isEmpty()
                || !value.expression().written().all(Call.class).isEmpty()
                || !after.sequences().isEmpty());
    if (column.isVirtual()) {
      work.add(Work.NONE);
    } else if (column.generation() != null || computed) {
      work.add(Work.COPY);
    } else if (column.autoIncrement()) {
      work.add(Work.REBUILD);
      lock = AlterLock.SHARED;
    } else {
      work.add(layout(!appends()));
    }
  }

  @Override
  void dropColumn(Column column) {
    work.add(column.isVirtual() ? Work.NONE : layout(true));
  }

  @Override
  void changeColumn(Column old, Column now) {
    boolean recollates = flavor.has(CHANGES_COLLATION_IN_PLACE);
    boolean sameText = Objects.equals(old.collation(), now.collation());
    boolean fits =
        isGrowing(old, now)
            ? growsInPlace(old, now)
                || (flavor.has(EXTENDS_SHORT_VARCHAR_IN_PLACE) && bytes(old) <= ALWAYS_SHORT)
            : old.type().equals(now.type())
                || appendsMembers(old.type(), now.type())
                || differsOnlyInWidth(old.type(), now.type());
    need(
        !fits
            || !(sameText
                || (recollates
                    && Recollation.keepsEncoding(old, now)
                    && old.type().members().isEmpty())),
        Work.COPY);
    if (!sameText && isIndexed(now) && !Recollation.keepsOrder(old, now)) {
      work.add(
          after.primaryKey().filter(key -> key.shape().columns().contains(now.name())).isPresent()
              ? Work.COPY
              : Work.INDEX);
    }
    // The server does not work out whether a generated column that it stores or indexes is
    // affected.
    boolean mayAffect =
        after.columns().stream()
            .anyMatch(
                column ->
                    column.generatedAs() != null && (!column.isVirtual() || isIndexed(column)));
    need(
        old.nullable() != now.nullable(),
        old.nullable() && (mayAffect || now.type().kind() == TypeKind.TIMESTAMP)
            ? Work.COPY
            : Work.REBUILD);
    need(
        (now.autoIncrement() && !old.autoIncrement()) || !old.options().equals(now.options()),
        Work.COPY);
    need(
        !Objects.equals(old.generation(), now.generation())
            && !(old.isVirtual() && now.isVirtual() && !isIndexed(now)),
        Work.COPY);
    need(now.check() != null && !now.check().equals(old.check()), Work.COPY);
    // The check is what makes a LONGTEXT a JSON column, and a restated one reads as a change of
    // type.
    need(
        now.check() != null
            && now.type().kind() == TypeKind.LONGTEXT
            && old.nullable() != now.nullable(),
        Work.COPY);
  }

  /** A primary key that becomes a unique key still orders the rows. */
  @Override
  void indexes() {
    Optional<IndexShape> demoted =
        before.primaryKey().map(key -> IndexShape.of(IndexKind.UNIQUE, key.shape().parts()));
    if (demoted.isEmpty()
        || after.primaryKey().isPresent()
        || droppedIndexes.size() != 1
        || !addedIndexes.equals(demoted.stream().toList())
        || !clusteredKey(after).equals(clusteredKey(before))) {
      super.indexes();
    }
  }

  @Override
  void rest() {
    need(diff.reorders(), layout(true));
    need(!before.engineOptions().equals(after.engineOptions()), Work.REBUILD);
    need(
        before.versioned() != after.versioned() || !before.periods().equals(after.periods()),
        Work.COPY);
    need(work.contains(Work.LAYOUT) && !addedIndexes.isEmpty(), Work.REBUILD);
    boolean indexesVirtual =
        after.columns().stream().anyMatch(column -> column.isVirtual() && isIndexed(column));
    // Beside an index on a virtual column, even one that goes, no column comes or goes instantly.
    boolean dropsVirtualIndex =
        droppedIndexes.stream()
            .flatMap(shape -> shape.columns().stream())
            .anyMatch(name -> before.column(name).filter(Column::isVirtual).isPresent());
    need((indexesVirtual || dropsVirtualIndex) && work.contains(Work.LAYOUT), Work.REBUILD);
    need(
        (addsOrDrops(true) || changesVirtualFormula())
            && (work.contains(Work.REBUILD) || work.contains(Work.LAYOUT)),
        Work.COPY);
    if (indexesVirtual
        && (work.contains(Work.REBUILD)
            || work.contains(Work.LAYOUT)
            || (addsOrDrops(true) && !addedIndexes.isEmpty()))) {
      lock = AlterLock.SHARED;
    }
    // A long unique key is kept by a hidden column. One WITHOUT OVERLAPS is checked only by
    // copying.
    need(
        Stream.of(before, after)
            .flatMap(table -> table.indexes().values().stream())
            .anyMatch(
                index ->
                    essence(index).using() == IndexShape.Using.HASH
                        || index.shape().parts().stream().anyMatch(KeyPart::period)),
        Work.COPY);
    need(addsOrDrops(true) && after.partitioning() != null, Work.COPY);
    need(after.partitioning() != null && before.blockSize() != after.blockSize(), Work.COPY);
    need(
        shiftsVirtualColumn()
            && (diff.added().stream().anyMatch(column -> !column.isVirtual()) || diff.reorders()),
        Work.COPY);
    need(
        diff.added().stream().anyMatch(Column::isVirtual)
            && diff.dropped().stream().anyMatch(Column::isVirtual)
            && !addedIndexes.isEmpty(),
        Work.COPY);
    need(
        !isInnoDb()
            && (Collections.max(work) != Work.NONE
                || addsOrDrops(true)
                || changes(EnumSet.complementOf(EnumSet.of(TableOption.COMMENT)))
                || diff.kept().stream().anyMatch(TableDiff.Kept::isRetyped)),
        Work.COPY);
  }

  private boolean changesVirtualFormula() {
    return after.columns().stream()
        .filter(Column::isVirtual)
        .anyMatch(
            now ->
                before
                    .column(now.name())
                    .filter(old -> !Objects.equals(old.generation(), now.generation()))
                    .isPresent());
  }

  /** The server takes no ALGORITHM or LOCK with these, and blocks writes throughout. */
  @Override
  Cost partitions(boolean moves) {
    return new Cost(AlterAlgorithm.INPLACE, moves, AlterLock.SHARED, null);
  }

  @Override
  Cost total(Work most) {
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
              lock,
              most == Work.LAYOUT
                  ? "a rebuild if innodb_instant_alter_column_allowed forbids this"
                  : null);
      case INDEX -> new Cost(noCopy, false, lock, null);
      case REBUILD -> new Cost(AlterAlgorithm.INPLACE, true, lock, null);
      case COPY ->
          new Cost(
              AlterAlgorithm.COPY, true, copiesOnline() ? AlterLock.NONE : AlterLock.SHARED, null);
    };
  }

  private boolean copiesOnline() {
    boolean numbers =
        after.columns().stream()
            .anyMatch(
                column ->
                    column.autoIncrement()
                        && diff.source(column.name()).filter(old -> !old.nullable()).isEmpty());
    boolean cascades =
        before.foreignKeys().values().stream()
            .map(ForeignKey::reference)
            .anyMatch(Reference::cascades);
    return flavor.has(ONLINE_COPY)
        && !numbers
        && !cascades
        && !before.versioned()
        && after.sequences().isEmpty();
  }
}
