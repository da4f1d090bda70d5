/** The one list of all workarounds, from which the planners take those that they need. */
@NullMarked
package dev.schemadiff.internal.workaround.all;

import org.jspecify.annotations.NullMarked;
