/**
 * What every rule is made of: a {@link dev.schemadiff.internal.lint.Rule}, the code that looks for
 * it, and the findings that come of that. The rules themselves are in the packages below this one.
 */
@NullMarked
package dev.schemadiff.internal.lint;

import org.jspecify.annotations.NullMarked;
