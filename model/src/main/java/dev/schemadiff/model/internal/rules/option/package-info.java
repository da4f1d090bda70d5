/** A table's engine, character set and other options. */
@NullMarked
package dev.schemadiff.model.internal.rules.option;

import org.jspecify.annotations.NullMarked;
