/** Workarounds for views, stored programs and sequences. */
@NullMarked
package dev.schemadiff.internal.workaround.program;

import org.jspecify.annotations.NullMarked;
