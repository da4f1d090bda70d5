/** Choosing the flavor and the defaults, and reading the sources under them. */
@NullMarked
package dev.schemadiff.internal.read;

import org.jspecify.annotations.NullMarked;
