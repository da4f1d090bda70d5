package dev.schemadiff.model.internal.schema;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Whether there is no difference between two schemas, or two of their parts. That is less than
 * being equal, as the server keeps some things that no migration should change:
 *
 * <ul>
 *   <li>the order of LIST partitions, which does not affect where a row goes;
 *   <li>what it remembers of an index but does not show, such as that a foreign key made it ({@link
 *       Index.Remembered});
 *   <li>where AUTO_INCREMENT started, and the other {@link Table#creationOptions}.
 * </ul>
 *
 * <p>What is no difference only given the other side, such as a DEFINER that one of them leaves
 * out, is settled earlier, when the differ aligns the two.
 */
public final class Equivalence {
  private Equivalence() {}

  public static boolean same(Schema left, Schema right) {
    return sameEntries(left.databases(), right.databases(), Equivalence::same);
  }

  private static boolean same(Database left, Database right) {
    return left.withObjects(List.of()).equals(right.withObjects(List.of()))
        && sameEntries(left.objects(), right.objects(), Equivalence::same);
  }

  /** Null stands for an object that does not exist. */
  public static boolean same(@Nullable SchemaObject left, @Nullable SchemaObject right) {
    if (Objects.equals(left, right)) {
      return true;
    }
    if (left instanceof Table leftTable && right instanceof Table rightTable) {
      // Most tables that differ do so in their columns, which spares making copies.
      return leftTable.columns().equals(rightTable.columns())
          && comparable(leftTable).equals(comparable(rightTable));
    }
    return false;
  }

  /** Null stands for an index that does not exist. */
  public static boolean same(@Nullable Index left, @Nullable Index right) {
    return Objects.equals(comparable(left), comparable(right));
  }

  /** Null stands for a table that is not partitioned. */
  public static boolean same(@Nullable Partitioning left, @Nullable Partitioning right) {
    return Objects.equals(left, right) || Objects.equals(comparable(left), comparable(right));
  }

  public static boolean sameIndexes(Table left, Table right) {
    return sameEntries(left.indexes(), right.indexes(), Equivalence::same);
  }

  private static <K, V> boolean sameEntries(
      Map<K, V> left, Map<K, V> right, BiPredicate<V, V> same) {
    if (left.size() != right.size()) {
      return false;
    }
    for (Map.Entry<K, V> entry : left.entrySet()) {
      V other = right.get(entry.getKey());
      if (other == null || !same.test(entry.getValue(), other)) {
        return false;
      }
    }
    return true;
  }

  /** The table without what is no difference. Whatever is not named here counts. */
  private static Table comparable(Table table) {
    Table.Builder copy = table.toBuilder();
    copy.indexes.replaceAll(Equivalence::withoutRemembered);
    copy.creationOptions = Map.of();
    copy.partitioning = comparable(table.partitioning());
    return copy.build();
  }

  private static @Nullable Index comparable(@Nullable Index index) {
    return index == null ? null : withoutRemembered(index);
  }

  private static Index withoutRemembered(Index index) {
    return new Index(index.name(), index.shape(), Index.Remembered.NOTHING, index.origin());
  }

  private static @Nullable Partitioning comparable(@Nullable Partitioning partitioning) {
    if (partitioning == null || partitioning.scheme().method() != PartitionScheme.Method.LIST) {
      return partitioning;
    }
    return partitioning.withPartitions(
        partitioning.partitions().stream().sorted(Comparator.comparing(Partition::name)).toList());
  }
}
