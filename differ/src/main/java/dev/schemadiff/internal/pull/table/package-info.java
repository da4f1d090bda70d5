/** Edits the statements of one table, down to a column's attribute. */
@NullMarked
package dev.schemadiff.internal.pull.table;

import org.jspecify.annotations.NullMarked;
