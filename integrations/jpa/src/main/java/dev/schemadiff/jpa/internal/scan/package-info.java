/** Finds the entities on a class path, without loading a class. */
@NullMarked
package dev.schemadiff.jpa.internal.scan;

import org.jspecify.annotations.NullMarked;
