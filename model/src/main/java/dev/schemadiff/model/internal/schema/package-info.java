/**
 * The normalized schema: immutable values that are equal when the server would store the same
 * thing. To ask whether two of them need a migration, use {@code Equivalence}, which overlooks a
 * little more.
 */
@NullMarked
package dev.schemadiff.model.internal.schema;

import org.jspecify.annotations.NullMarked;
