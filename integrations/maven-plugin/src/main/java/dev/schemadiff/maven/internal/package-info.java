/** The Maven goals. Their names and parameters are the interface; their classes are not. */
@NullMarked
package dev.schemadiff.maven.internal;

import org.jspecify.annotations.NullMarked;
