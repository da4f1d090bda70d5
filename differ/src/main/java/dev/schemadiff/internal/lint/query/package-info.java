/** The rules on the SQL inside views and stored programs. */
@NullMarked
package dev.schemadiff.internal.lint.query;

import org.jspecify.annotations.NullMarked;
