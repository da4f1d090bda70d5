/** Implements the public interfaces of {@code dev.schemadiff} on top of the internal records. */
@NullMarked
package dev.schemadiff.internal.view;

import org.jspecify.annotations.NullMarked;
