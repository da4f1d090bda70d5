/**
 * Statements as written. The parser produces them, the planner too; the catalog runs them and the
 * printer writes them.
 */
@NullMarked
package dev.schemadiff.model.internal.syntax;

import org.jspecify.annotations.NullMarked;
