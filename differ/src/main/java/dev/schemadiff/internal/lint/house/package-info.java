/** Rules that some teams keep and others do not. All are off by default. */
@NullMarked
package dev.schemadiff.internal.lint.house;

import org.jspecify.annotations.NullMarked;
