/** The list of the rules on tables. */
@NullMarked
package dev.schemadiff.internal.lint.table.all;

import org.jspecify.annotations.NullMarked;
