package dev.schemadiff.internal.workaround.all;

import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.internal.workaround.clause.AriaForgetsPageChecksum;
import dev.schemadiff.internal.workaround.clause.CheckReadsThroughGeneratedColumn;
import dev.schemadiff.internal.workaround.clause.ClusteredIndexCannotBeHidden;
import dev.schemadiff.internal.workaround.clause.ConversionBlocksEveryAlter;
import dev.schemadiff.internal.workaround.clause.ExpressionKeepsOldConversion;
import dev.schemadiff.internal.workaround.clause.ExpressionPinsColumnName;
import dev.schemadiff.internal.workaround.clause.ExpressionReadsThroughVirtualColumn;
import dev.schemadiff.internal.workaround.clause.HashIndexTakesNameOfForeignKey;
import dev.schemadiff.internal.workaround.clause.HiddenIndexWouldBeClustered;
import dev.schemadiff.internal.workaround.clause.IgnoredUsingTakesEffect;
import dev.schemadiff.internal.workaround.clause.ImplicitIndexIsDisplaced;
import dev.schemadiff.internal.workaround.clause.IndexKeepsOldBlockSize;
import dev.schemadiff.internal.workaround.clause.MemberSizeBecomesIndexPrefix;
import dev.schemadiff.internal.workaround.clause.PeriodPinsColumnName;
import dev.schemadiff.internal.workaround.clause.RenamedIndexKeepsVisibility;
import dev.schemadiff.internal.workaround.clause.SetDefaultIsUnreliable;
import dev.schemadiff.internal.workaround.clause.UniqueIndexForgetsHash;
import dev.schemadiff.internal.workaround.copy.AutoIncrementBesideFulltextIndexes;
import dev.schemadiff.internal.workaround.copy.ColumnMistakenForForeignKeyColumn;
import dev.schemadiff.internal.workaround.copy.MyisamIndexAddedAgain;
import dev.schemadiff.internal.workaround.copy.MyisamReordersUniqueIndexes;
import dev.schemadiff.internal.workaround.copy.OnlyIndexOptionsChange;
import dev.schemadiff.internal.workaround.copy.PartitioningColumnGetsCollation;
import dev.schemadiff.internal.workaround.copy.VersionedFulltextTableIsRebuilt;
import dev.schemadiff.internal.workaround.foreignkey.CheckNameMovesToAnotherTable;
import dev.schemadiff.internal.workaround.foreignkey.ChildCopiedUnderVirtualIndex;
import dev.schemadiff.internal.workaround.foreignkey.DroppedParentIsStillReferenced;
import dev.schemadiff.internal.workaround.foreignkey.ForeignKeyAfterPartitioning;
import dev.schemadiff.internal.workaround.foreignkey.ForeignKeyBeforeEngineChange;
import dev.schemadiff.internal.workaround.foreignkey.ForeignKeyBeforeOtherStatements;
import dev.schemadiff.internal.workaround.foreignkey.ForeignKeyBeforePartitioning;
import dev.schemadiff.internal.workaround.foreignkey.ForeignKeyColumnChangesNullability;
import dev.schemadiff.internal.workaround.foreignkey.ForeignKeyColumnRenamedBesideCheck;
import dev.schemadiff.internal.workaround.foreignkey.ForeignKeyColumnRenamedBesideCopy;
import dev.schemadiff.internal.workaround.foreignkey.ForeignKeyColumnRenamedInCopy;
import dev.schemadiff.internal.workaround.foreignkey.ForeignKeyColumnRenamedWithSpareIndex;
import dev.schemadiff.internal.workaround.foreignkey.ForeignKeyColumnRetyped;
import dev.schemadiff.internal.workaround.foreignkey.ForeignKeyLosesIndexEarly;
import dev.schemadiff.internal.workaround.foreignkey.ForeignKeyMovesToVirtualIndex;
import dev.schemadiff.internal.workaround.foreignkey.ForeignKeyNameReused;
import dev.schemadiff.internal.workaround.foreignkey.ForeignKeyOnAppendedPrimaryKey;
import dev.schemadiff.internal.workaround.foreignkey.ForeignKeyOnReplacedSystemTime;
import dev.schemadiff.internal.workaround.foreignkey.ForeignKeyOnVirtualColumn;
import dev.schemadiff.internal.workaround.foreignkey.LaterParentColumnRenamed;
import dev.schemadiff.internal.workaround.foreignkey.OwnParentColumnResized;
import dev.schemadiff.internal.workaround.foreignkey.ParentChangesBeforeChild;
import dev.schemadiff.internal.workaround.foreignkey.ParentColumnRenamedBesideOtherChange;
import dev.schemadiff.internal.workaround.foreignkey.ParentIsReadyAfterChild;
import dev.schemadiff.internal.workaround.foreignkey.SeveralForeignKeyColumnsRenamed;
import dev.schemadiff.internal.workaround.partition.DefaultPartitionMoves;
import dev.schemadiff.internal.workaround.partition.KeyPartitioningFollowsPrimaryKey;
import dev.schemadiff.internal.workaround.partition.PartitioningColumnRenamed;
import dev.schemadiff.internal.workaround.partition.PartitioningColumnReplaced;
import dev.schemadiff.internal.workaround.partition.PartitioningColumnRetyped;
import dev.schemadiff.internal.workaround.partition.ValuesLosePartition;
import dev.schemadiff.internal.workaround.program.EventLosesEnd;
import dev.schemadiff.internal.workaround.program.RoutineLosesComment;
import dev.schemadiff.internal.workaround.program.SequenceBehindItsRange;
import dev.schemadiff.internal.workaround.program.SequenceTypeAfterIndexedTable;
import dev.schemadiff.internal.workaround.program.SequenceTypeAndRange;
import dev.schemadiff.internal.workaround.program.ViewChangesDuality;
import dev.schemadiff.internal.workaround.program.ViewKeepsOldConversion;
import dev.schemadiff.internal.workaround.session.AlterOfVersionedTable;
import dev.schemadiff.internal.workaround.session.CascadeIntoNotNullColumn;
import dev.schemadiff.internal.workaround.session.ForeignKeyWithoutParent;
import dev.schemadiff.internal.workaround.session.InvalidDateDefault;
import dev.schemadiff.internal.workaround.session.ParentWithoutUniqueIndex;
import dev.schemadiff.internal.workaround.session.TimestampWithoutDefault;
import dev.schemadiff.internal.workaround.session.ZeroDateDefault;
import dev.schemadiff.internal.workaround.session.ZeroInAutoIncrementColumn;
import dev.schemadiff.internal.workaround.stage.ForeignKeyCreatesSurplusIndex;
import dev.schemadiff.internal.workaround.stage.FulltextIndexKeepsItsParser;
import dev.schemadiff.internal.workaround.stage.GeneratedColumnPinsWhatItReads;
import dev.schemadiff.internal.workaround.stage.GeneratedPrimaryKeyBlocksPartitioning;
import dev.schemadiff.internal.workaround.stage.HistoryPartitionsPinVersioning;
import dev.schemadiff.internal.workaround.stage.LongPrefixPinsRowFormat;
import dev.schemadiff.internal.workaround.stage.MemberConvertsToItsPosition;
import dev.schemadiff.internal.workaround.stage.NewClusteredIndexZeroesItsColumn;
import dev.schemadiff.internal.workaround.stage.NewColumnRefusesVolatileDefault;
import dev.schemadiff.internal.workaround.stage.NewColumnTakesRenamedName;
import dev.schemadiff.internal.workaround.stage.NewEngineCannotResetOption;
import dev.schemadiff.internal.workaround.stage.NumberConvertsToMemberAtItsPosition;
import dev.schemadiff.internal.workaround.stage.OneFulltextIndexAtATime;
import dev.schemadiff.internal.workaround.stage.PartitioningPinsItsColumns;
import dev.schemadiff.internal.workaround.stage.SpatialIndexPinsSrid;
import dev.schemadiff.internal.workaround.stage.UnrelatedTypesDoNotConvert;
import dev.schemadiff.internal.workaround.stage.UnversionedColumnNeedsVersionedTable;
import dev.schemadiff.internal.workaround.stage.VersioningIsInterrupted;
import dev.schemadiff.internal.workaround.stage.VirtualColumnHasNoValuesToKeep;
import dev.schemadiff.internal.workaround.stage.VolatileDefaultBesideNewColumn;
import dev.schemadiff.model.internal.flavor.Flavor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The list of all workarounds. Those for the same point in a planner are asked in this order.
 *
 * <p>The first call loads every one of them, so ask only about an object that changes.
 */
public final class Workarounds {
  private static final List<Workaround> ALL =
      List.of(
          // One table.
          new HistoryPartitionsPinVersioning(),
          new VirtualColumnHasNoValuesToKeep(),
          new SpatialIndexPinsSrid(),
          new LongPrefixPinsRowFormat(),
          new FulltextIndexKeepsItsParser(),
          new NewClusteredIndexZeroesItsColumn(),
          new MemberConvertsToItsPosition(),
          new NumberConvertsToMemberAtItsPosition(),
          new UnrelatedTypesDoNotConvert(),
          new NewEngineCannotResetOption(),
          new VersioningIsInterrupted(),
          new GeneratedColumnPinsWhatItReads(),
          new PartitioningPinsItsColumns(),
          new NewColumnRefusesVolatileDefault(),
          new OneFulltextIndexAtATime(),
          new VolatileDefaultBesideNewColumn(),
          new UnversionedColumnNeedsVersionedTable(),
          new GeneratedPrimaryKeyBlocksPartitioning(),
          new ForeignKeyCreatesSurplusIndex(),
          new ExpressionPinsColumnName(),
          new ExpressionKeepsOldConversion(),
          new ConversionBlocksEveryAlter(),
          new ExpressionReadsThroughVirtualColumn(),
          new CheckReadsThroughGeneratedColumn(),
          new SetDefaultIsUnreliable(),
          new PeriodPinsColumnName(),
          new AriaForgetsPageChecksum(),
          new IndexKeepsOldBlockSize(),
          new IgnoredUsingTakesEffect(),
          new UniqueIndexForgetsHash(),
          new MemberSizeBecomesIndexPrefix(),
          new HashIndexTakesNameOfForeignKey(),
          new HiddenIndexWouldBeClustered(),
          new ImplicitIndexIsDisplaced(),
          new RenamedIndexKeepsVisibility(),
          new ClusteredIndexCannotBeHidden(),

          // Foreign keys.
          new ForeignKeyColumnRetyped(),
          new ForeignKeyColumnChangesNullability(),
          new ForeignKeyOnReplacedSystemTime(),
          new ForeignKeyColumnRenamedInCopy(),
          new ForeignKeyColumnRenamedBesideCheck(),
          new ForeignKeyColumnRenamedWithSpareIndex(),
          new ForeignKeyMovesToVirtualIndex(),
          new LaterParentColumnRenamed(),
          new ForeignKeyOnVirtualColumn(),
          new ForeignKeyLosesIndexEarly(),
          new ForeignKeyOnAppendedPrimaryKey(),
          new ChildCopiedUnderVirtualIndex(),
          new ForeignKeyNameReused(),
          new ParentChangesBeforeChild(),
          new ParentIsReadyAfterChild(),
          new DroppedParentIsStillReferenced(),
          new ForeignKeyBeforeEngineChange(),
          new ForeignKeyBeforePartitioning(),
          new ForeignKeyAfterPartitioning(),
          new ForeignKeyBeforeOtherStatements(),
          new OwnParentColumnResized(),
          new CheckNameMovesToAnotherTable(),
          new SeveralForeignKeyColumnsRenamed(),
          new ForeignKeyColumnRenamedBesideCopy(),
          new ParentColumnRenamedBesideOtherChange(),
          new NewColumnTakesRenamedName(),

          // ALGORITHM=COPY.
          new AutoIncrementBesideFulltextIndexes(),
          new MyisamIndexAddedAgain(),
          new MyisamReordersUniqueIndexes(),
          new OnlyIndexOptionsChange(),
          new PartitioningColumnGetsCollation(),
          new ColumnMistakenForForeignKeyColumn(),
          new VersionedFulltextTableIsRebuilt(),

          // Partitions.
          new ValuesLosePartition(),
          new PartitioningColumnRetyped(),
          new PartitioningColumnRenamed(),
          new PartitioningColumnReplaced(),
          new KeyPartitioningFollowsPrimaryKey(),
          new DefaultPartitionMoves(),

          // Views, stored programs and sequences.
          new RoutineLosesComment(),
          new EventLosesEnd(),
          new ViewChangesDuality(),
          new SequenceBehindItsRange(),
          new SequenceTypeAfterIndexedTable(),
          new SequenceTypeAndRange(),
          new ViewKeepsOldConversion(),

          // Session variables.
          new ZeroDateDefault(),
          new InvalidDateDefault(),
          new ZeroInAutoIncrementColumn(),
          new TimestampWithoutDefault(),
          new AlterOfVersionedTable(),
          new CascadeIntoNotNullColumn(),
          new ForeignKeyWithoutParent(),
          new ParentWithoutUniqueIndex());

  private Workarounds() {}

  public static List<Workaround> all() {
    return ALL;
  }

  /** Those that implement {@code hook}, and that a server of this flavor needs. */
  public static <T extends Workaround> List<T> of(Flavor flavor, Class<T> hook) {
    List<T> found = new ArrayList<>();
    for (Workaround workaround : ALL) {
      if (hook.isInstance(workaround) && workaround.releases().contains(flavor)) {
        found.add(hook.cast(workaround));
      }
    }
    return found;
  }

  /** The first of those that implement {@code hook} that is {@code needed} on this flavor. */
  public static <T extends Workaround> Optional<T> first(
      Flavor flavor, Class<T> hook, Predicate<T> needed) {
    return of(flavor, hook).stream().filter(needed).findFirst();
  }

  /** The workaround of this very class, if a server of this flavor needs it. */
  public static <T extends Workaround> Optional<T> find(Flavor flavor, Class<T> type) {
    return of(flavor, type).stream().findFirst();
  }
}
