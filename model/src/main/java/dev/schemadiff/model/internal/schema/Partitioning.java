package dev.schemadiff.model.internal.schema;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table's partitioning. It lists every partition, even if the statement only said PARTITIONS 4.
 *
 * @param expired in the target of a plan, the old partitions that a rolling window has left behind.
 *     They are dropped, where others that go are merged.
 */
public record Partitioning(
    PartitionScheme scheme,
    @Nullable PartitionScheme subScheme,
    List<Partition> partitions,
    Provenance<List<Partition>> expired) {
  public static final int MAX_PARTITIONS = 8192;

  public Partitioning(
      PartitionScheme scheme, @Nullable PartitionScheme subScheme, List<Partition> partitions) {
    this(scheme, subScheme, partitions, new Provenance<>(List.of()));
  }

  public Partitioning withExpired(List<Partition> gone) {
    return new Partitioning(scheme, subScheme, partitions, new Provenance<>(List.copyOf(gone)));
  }

  public int subpartitionCount() {
    return partitions.get(0).subpartitions().size();
  }

  public boolean hasSchemeOf(Partitioning other) {
    return scheme.equals(other.scheme)
        && Objects.equals(subScheme, other.subScheme)
        && subpartitionCount() == other.subpartitionCount();
  }

  /** The columns that either scheme names. */
  public List<String> columns() {
    return Stream.concat(
            scheme.allColumns().stream(),
            subScheme == null ? Stream.empty() : subScheme.allColumns().stream())
        .toList();
  }

  public Partitioning withPartitions(List<Partition> others) {
    return new Partitioning(scheme, subScheme, List.copyOf(others));
  }

  public Partitioning renameColumns(UnaryOperator<String> rename) {
    return new Partitioning(
        scheme.renameColumns(rename),
        subScheme == null ? null : subScheme.renameColumns(rename),
        partitions,
        expired);
  }

  /** The partitions that {@code PARTITIONS count} makes. */
  public static List<Partition> defaultPartitions(PartitionScheme scheme, int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                scheme.isHashed()
                    ? Partition.bare("p" + i, Partition.Holds.HASHED)
                    : i < count - 1
                        ? Partition.bare("p" + i, Partition.Holds.HISTORY)
                        : Partition.bare("pn", Partition.Holds.CURRENT))
        .toList();
  }
}
