package dev.schemadiff.model.internal.syntax;

import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.PartitionScheme;
import dev.schemadiff.model.internal.text.Located;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** PARTITION BY. A count is 0 where none is given. */
public record PartitionClause(
    PartitionScheme scheme,
    int count,
    @Nullable PartitionScheme subScheme,
    int subCount,
    List<Located<Partition>> partitions) {}
