/** Plans views, routines, triggers, events and sequences. */
@NullMarked
package dev.schemadiff.internal.plan.program;

import org.jspecify.annotations.NullMarked;
