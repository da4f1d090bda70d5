/** Rehearsing a plan in scratch databases. */
@NullMarked
package dev.schemadiff.internal.verify;

import org.jspecify.annotations.NullMarked;
