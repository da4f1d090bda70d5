/**
 * Partitioning: its scheme, the list of partitions, and their bounds. Start at {@code
 * PartitionRules}.
 */
@NullMarked
package dev.schemadiff.model.internal.rules.partition;

import org.jspecify.annotations.NullMarked;
