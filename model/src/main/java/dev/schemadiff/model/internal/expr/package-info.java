/** Scalar expressions: their grammar, their text, and their meaning after the server's rewrites. */
@NullMarked
package dev.schemadiff.model.internal.expr;

import org.jspecify.annotations.NullMarked;
