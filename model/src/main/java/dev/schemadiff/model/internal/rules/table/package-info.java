/**
 * The rules that span several parts of a table, such as checks and system versioning. {@code
 * TableRules} runs these and all the others in order.
 */
@NullMarked
package dev.schemadiff.model.internal.rules.table;

import org.jspecify.annotations.NullMarked;
