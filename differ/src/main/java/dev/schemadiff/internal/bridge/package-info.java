/** Lets schemadiff's other modules get at what the public classes wrap. */
@NullMarked
package dev.schemadiff.internal.bridge;

import org.jspecify.annotations.NullMarked;
