/**
 * What the rules on tables share: a table as it is stored and as it was written, what is known of
 * its collations, and fixes that have been tried.
 */
@NullMarked
package dev.schemadiff.internal.lint.table;

import org.jspecify.annotations.NullMarked;
