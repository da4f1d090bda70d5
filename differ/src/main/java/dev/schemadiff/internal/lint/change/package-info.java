/** The statements that a review looks at, and the rules about running them. */
@NullMarked
package dev.schemadiff.internal.lint.change;

import org.jspecify.annotations.NullMarked;
