/** Places in source text, the errors that point to them, and the quoting of users' text. */
@NullMarked
package dev.schemadiff.model.internal.text;

import org.jspecify.annotations.NullMarked;
