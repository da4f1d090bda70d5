/** The list of all rules, and the code that runs them on a schema. */
@NullMarked
package dev.schemadiff.internal.lint.all;

import org.jspecify.annotations.NullMarked;
