/** The one printer: statements to SQL that the flavor accepts. */
@NullMarked
package dev.schemadiff.model.internal.print;

import org.jspecify.annotations.NullMarked;
