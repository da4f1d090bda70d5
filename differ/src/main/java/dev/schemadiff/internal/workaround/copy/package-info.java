/**
 * Workarounds that make the server copy a table, where it would work in place and get that wrong.
 */
@NullMarked
package dev.schemadiff.internal.workaround.copy;

import org.jspecify.annotations.NullMarked;
