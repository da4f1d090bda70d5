/** Workarounds that set a session variable for a statement. */
@NullMarked
package dev.schemadiff.internal.workaround.session;

import org.jspecify.annotations.NullMarked;
