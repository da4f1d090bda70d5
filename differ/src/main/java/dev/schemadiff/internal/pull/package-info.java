/**
 * Brings schema files up to a source, by editing their text in rounds until it reads back as equal.
 */
@NullMarked
package dev.schemadiff.internal.pull;

import org.jspecify.annotations.NullMarked;
