package dev.schemadiff.internal.assess.cost;

import static dev.schemadiff.model.internal.flavor.Capability.CHANGES_COLLATION_IN_PLACE;
import static dev.schemadiff.model.internal.flavor.Capability.INSTANT_ALGORITHM;
import static dev.schemadiff.model.internal.flavor.Capability.INSTANT_COLUMNS_ANYWHERE;
import static dev.schemadiff.model.internal.flavor.Capability.INSTANT_COLUMN_RENAME;
import static dev.schemadiff.model.internal.flavor.Capability.ONLINE_PARTITION_MAINTENANCE;
import static dev.schemadiff.model.internal.flavor.Capability.RENAMES_VIRTUAL_COLUMNS_IN_PLACE;

import dev.schemadiff.internal.compare.CheckRevalidation;
import dev.schemadiff.internal.compare.Recollation;
import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.AlterAlgorithm;
import dev.schemadiff.model.internal.syntax.AlterClause.ChangeColumn;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.SetActive;
import dev.schemadiff.model.internal.syntax.AlterClause.SetOptions;
import dev.schemadiff.model.internal.syntax.AlterLock;
import java.util.EnumSet;
import java.util.Objects;

/** What ALTER TABLE costs in MySQL. */
final class MySqlCosts extends Costs {
  MySqlCosts(StatementChanges alter, TableDiff diff, Flavor flavor) {
    super(alter, diff, flavor);
  }

  private Work layout() {
    return isCompressed()
            || has(before, IndexKind.FULLTEXT)
            || hasFunctionalIndex(before)
            || !flavor.has(INSTANT_ALGORITHM)
        ? Work.REBUILD
        : Work.LAYOUT;
  }

  @Override
  void addColumn(Column column) {
    if (column.isVirtual()) {
      work.add(after.partitioning() != null ? Work.COPY : Work.NONE);
    } else if (column.generation() != null
        || column.defaultValue() instanceof DefaultValue.Computed) {
      work.add(Work.COPY);
    } else if (column.autoIncrement()) {
      work.add(Work.REBUILD);
      lock = AlterLock.SHARED;
    } else if (column.hasInvalidImplicitDefault() || diff.kept().isEmpty()) {
      work.add(Work.REBUILD);
    } else {
      work.add(flavor.has(INSTANT_COLUMNS_ANYWHERE) || appends() ? layout() : Work.REBUILD);
    }
  }

  @Override
  void dropColumn(Column column) {
    work.add(
        column.isVirtual()
            ? (after.partitioning() != null ? Work.COPY : Work.NONE)
            : flavor.has(INSTANT_COLUMNS_ANYWHERE) ? layout() : Work.REBUILD);
  }

  @Override
  void changeColumn(Column old, Column now) {
    boolean sameText = Objects.equals(old.collation(), now.collation());
    boolean toBlob =
        old.type().kind().family() == TypeKind.Family.TEXT
            && now.type().kind().family() == TypeKind.Family.BLOB
            && old.type().kind().bytes() == now.type().kind().bytes();
    boolean readable =
        sameText
            || (flavor.has(CHANGES_COLLATION_IN_PLACE)
                && (toBlob || Recollation.keepsEncoding(old, now))
                && !isIndexed(now));
    boolean sameType = old.type().equals(now.type()) || toBlob;
    boolean members = appendsMembers(old.type(), now.type());
    need(
        !readable
            || !(isGrowing(old, now)
                ? growsInPlace(old, now)
                : sameType || members || differsOnlyInWidth(old.type(), now.type())),
        Work.COPY);
    need(!old.hasTypeOf(now) && !members && (isGrowing(old, now) || !sameText), Work.INDEX);

    need(old.nullable() != now.nullable(), now.isVirtual() ? Work.COPY : Work.REBUILD);
    need(
        old.autoIncrement() != now.autoIncrement() || !old.options().equals(now.options()),
        Work.COPY);
    need(!Objects.equals(old.generation(), now.generation()), Work.COPY);
  }

  @Override
  void rest() {
    for (TableDiff.Kept column : diff.kept()) {
      need(
          column.isRenamed()
              && (!flavor.has(INSTANT_COLUMN_RENAME)
                  || diff.referenced().contains(column.now().name())),
          Work.INDEX);
      need(
          column.isRenamed()
              && column.now().isVirtual()
              && !flavor.has(RENAMES_VIRTUAL_COLUMNS_IN_PLACE),
          Work.COPY);
    }

    need(
        diff.reorders(),
        after.columns().stream().anyMatch(Column::isVirtual) ? Work.COPY : Work.REBUILD);
    need(
        !before.indexes().equals(after.indexes())
            || !before.foreignKeys().equals(after.foreignKeys()),
        Work.INDEX);
    need(alter.has(SetOptions.class) && isInnoDb(), Work.INDEX);
    need(!isInnoDb() && !before.checks().equals(after.checks()), Work.COPY);
    need(
        droppedIndexes.stream()
            .anyMatch(
                shape ->
                    shape.kind().isUnique()
                        && shape.parts().stream().anyMatch(part -> part.expression() != null)),
        Work.COPY);
    need(
        (alter.has(ChangeColumn.class)
                || diff.kept().stream().anyMatch(column -> !column.old().equals(column.now())))
            && CheckRevalidation.happensIn(after, flavor),
        Work.COPY);
    need(alter.has(SetActive.class, set -> set.part() == Part.CHECK && set.active()), Work.COPY);
    need(work.contains(Work.LAYOUT) && work.contains(Work.INDEX), Work.REBUILD);
    // A functional index stands on a hidden virtual column, after all the others.
    boolean shiftsVirtual =
        (hasFunctionalIndex(before) && addsOrDrops(false)) || shiftsVirtualColumn();
    // Several FULLTEXT indexes are counted after the hazards: the server may not choose that copy.
    boolean keepsOneFulltext =
        has(before, IndexKind.FULLTEXT) && has(after, IndexKind.FULLTEXT) && !hasSeveralFulltext();
    need(work.contains(Work.REBUILD) && (shiftsVirtual || keepsOneFulltext), Work.COPY);
    need(addsOrDrops(true) && work.contains(Work.REBUILD), Work.COPY);
    need(
        addsOrDrops(true) && hasFunctionalIndex(before),
        diff.added().stream().anyMatch(Column::isVirtual) ? Work.COPY : Work.INDEX);
    if (!addedIndexes.isEmpty()
        && (addsOrDrops(true)
            || addedIndexes.stream()
                .flatMap(shape -> shape.parts().stream())
                .anyMatch(part -> part.expression() != null))) {
      lock = AlterLock.SHARED;
    }
    need(!isInnoDb() && changes(EnumSet.complementOf(EnumSet.of(TableOption.COMMENT))), Work.COPY);
    need(
        !isInnoDb()
            && (addsOrDrops(false)
                || addsOrDrops(true)
                || !addedIndexes.isEmpty()
                || !droppedIndexes.isEmpty()
                || work.contains(Work.REBUILD)
                || diff.kept().stream().anyMatch(TableDiff.Kept::isRetyped)),
        Work.COPY);
  }

  @Override
  Cost partitions(boolean moves) {
    return new Cost(
        AlterAlgorithm.INPLACE,
        moves,
        moves || !flavor.has(ONLINE_PARTITION_MAINTENANCE) ? AlterLock.SHARED : AlterLock.NONE,
        null);
  }

  @Override
  Cost total(Work most) {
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
        isInnoDb() ? lock : AlterLock.EXCLUSIVE,
        null);
  }
}
