/**
 * Looks up the names in a parsed query or statement as the server does, and finds those that are
 * unknown or ambiguous. Start at {@code NameResolver}.
 */
@NullMarked
package dev.schemadiff.model.internal.query.names;

import org.jspecify.annotations.NullMarked;
