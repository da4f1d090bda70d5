/**
 * The normalized schema: immutable values that are equal when the server would store the same
 * thing.
 */
@NullMarked
package dev.schemadiff.model.internal.schema;

import org.jspecify.annotations.NullMarked;
