/**
 * The library. {@link dev.schemadiff.SchemaDiff} compares two {@link dev.schemadiff.Source}s and
 * returns a {@link dev.schemadiff.Plan}.
 */
@NullMarked
package dev.schemadiff;

import org.jspecify.annotations.NullMarked;
