/** The two ways to silence a finding: a comment beside it, and a baseline file. */
@NullMarked
package dev.schemadiff.internal.lint.suppress;

import org.jspecify.annotations.NullMarked;
