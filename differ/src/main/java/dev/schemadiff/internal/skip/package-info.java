/** Takes the changes that would discard data out of a target, so that the rest can be planned. */
@NullMarked
package dev.schemadiff.internal.skip;

import org.jspecify.annotations.NullMarked;
