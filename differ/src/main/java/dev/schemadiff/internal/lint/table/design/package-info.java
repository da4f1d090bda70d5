/**
 * Rules on a table as it is stored: its indexes, foreign keys, sizes, collations and partitions.
 */
@NullMarked
package dev.schemadiff.internal.lint.table.design;

import org.jspecify.annotations.NullMarked;
