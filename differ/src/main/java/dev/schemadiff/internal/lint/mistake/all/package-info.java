/** The list of the finders of mistakes. */
@NullMarked
package dev.schemadiff.internal.lint.mistake.all;

import org.jspecify.annotations.NullMarked;
