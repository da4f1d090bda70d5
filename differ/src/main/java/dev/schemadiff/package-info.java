/**
 * The library. {@link dev.schemadiff.SchemaDiff} reads a {@link dev.schemadiff.Source}, and
 * compares two into a {@link dev.schemadiff.Diff}, which has the changes and their {@link
 * dev.schemadiff.Plan}.
 */
@NullMarked
package dev.schemadiff;

import org.jspecify.annotations.NullMarked;
