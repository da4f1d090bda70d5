/** Plans how a table gets from one list of partitions to another. */
@NullMarked
package dev.schemadiff.internal.plan.partition;

import org.jspecify.annotations.NullMarked;
