/** The gate that stops a plan if the server would refuse one of its definitions. */
@NullMarked
package dev.schemadiff.internal.lint.gate;

import org.jspecify.annotations.NullMarked;
