/**
 * A schema as the server would store it, from {@link dev.schemadiff.model.Schema} down to a column,
 * and the errors and warnings that reading one can give.
 *
 * <p>The interfaces here are for reading. Do not implement them: later releases may add methods.
 */
@NullMarked
package dev.schemadiff.model;

import org.jspecify.annotations.NullMarked;
