/** Mistakes in a table's expressions, defaults, partitioning and options. */
@NullMarked
package dev.schemadiff.internal.lint.mistake.table;

import org.jspecify.annotations.NullMarked;
