/** The list of the finders of mistakes, and the gate that stops a plan with one. */
@NullMarked
package dev.schemadiff.internal.lint.mistake.all;

import org.jspecify.annotations.NullMarked;
