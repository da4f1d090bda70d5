/** Workarounds that partition a table anew, where a smaller statement would go wrong. */
@NullMarked
package dev.schemadiff.internal.workaround.partition;

import org.jspecify.annotations.NullMarked;
