/**
 * Indexes and the primary key: their names, parts, lengths and options. Start at {@code
 * IndexRules}.
 */
@NullMarked
package dev.schemadiff.model.internal.rules.index;

import org.jspecify.annotations.NullMarked;
