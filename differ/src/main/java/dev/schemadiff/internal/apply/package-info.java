/**
 * Runs a plan on a live database. It prints nothing and asks nothing: {@link
 * dev.schemadiff.internal.apply.Apply} is where a front end starts.
 */
@NullMarked
package dev.schemadiff.internal.apply;

import org.jspecify.annotations.NullMarked;
