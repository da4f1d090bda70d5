/** Where a finding points: the statements that have made each object and each part of a table. */
@NullMarked
package dev.schemadiff.internal.lint.place;

import org.jspecify.annotations.NullMarked;
