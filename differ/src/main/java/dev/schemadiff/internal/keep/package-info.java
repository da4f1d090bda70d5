/**
 * Adds to the new schema what stays of the old one: ignored columns, the kinds of thing that the
 * user keeps, and whatever JPA entities can work with though they do not state it.
 */
@NullMarked
package dev.schemadiff.internal.keep;

import org.jspecify.annotations.NullMarked;
