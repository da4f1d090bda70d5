/**
 * Finding the statements and their order. Each statement is run on a catalog as it is planned, so
 * the next is planned from what the server would then hold.
 */
@NullMarked
package dev.schemadiff.internal.plan;

import org.jspecify.annotations.NullMarked;
