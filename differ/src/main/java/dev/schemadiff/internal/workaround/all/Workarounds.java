package dev.schemadiff.internal.workaround.all;

import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.internal.workaround.copy.AutoIncrementBesideFulltextIndexes;
import dev.schemadiff.internal.workaround.copy.ColumnMistakenForForeignKeyColumn;
import dev.schemadiff.internal.workaround.copy.MyisamIndexAddedAgain;
import dev.schemadiff.internal.workaround.copy.MyisamReordersUniqueIndexes;
import dev.schemadiff.internal.workaround.copy.OnlyIndexOptionsChange;
import dev.schemadiff.internal.workaround.copy.PartitioningColumnGetsCollation;
import dev.schemadiff.internal.workaround.copy.VersionedFulltextTableIsRebuilt;
import dev.schemadiff.internal.workaround.program.EventLosesEnd;
import dev.schemadiff.internal.workaround.program.RoutineLosesComment;
import dev.schemadiff.internal.workaround.program.SequenceBehindItsRange;
import dev.schemadiff.internal.workaround.program.SequenceTypeAfterIndexedTable;
import dev.schemadiff.internal.workaround.program.SequenceTypeAndRange;
import dev.schemadiff.internal.workaround.program.ViewChangesDuality;
import dev.schemadiff.internal.workaround.session.AlterOfVersionedTable;
import dev.schemadiff.internal.workaround.session.ForeignKeyWithoutParent;
import dev.schemadiff.internal.workaround.session.InvalidDateDefault;
import dev.schemadiff.internal.workaround.session.ParentWithoutUniqueIndex;
import dev.schemadiff.internal.workaround.session.TimestampWithoutDefault;
import dev.schemadiff.internal.workaround.session.ZeroDateDefault;
import dev.schemadiff.internal.workaround.session.ZeroInAutoIncrementColumn;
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

          // Foreign keys.

          // ALGORITHM=COPY.
          new AutoIncrementBesideFulltextIndexes(),
          new MyisamIndexAddedAgain(),
          new MyisamReordersUniqueIndexes(),
          new OnlyIndexOptionsChange(),
          new PartitioningColumnGetsCollation(),
          new ColumnMistakenForForeignKeyColumn(),
          new VersionedFulltextTableIsRebuilt(),

          // Partitions.

          // Views, stored programs and sequences.
          new RoutineLosesComment(),
          new EventLosesEnd(),
          new ViewChangesDuality(),
          new SequenceBehindItsRange(),
          new SequenceTypeAfterIndexedTable(),
          new SequenceTypeAndRange(),

          // Session variables.
          new ZeroDateDefault(),
          new InvalidDateDefault(),
          new ZeroInAutoIncrementColumn(),
          new TimestampWithoutDefault(),
          new AlterOfVersionedTable(),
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
