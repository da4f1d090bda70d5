/**
 * The grammar of queries and of statements on rows, as strict as each flavor's own. It finds what a
 * server would not parse in a view or a stored program. Start at {@code StrictParser}.
 */
@NullMarked
package dev.schemadiff.model.internal.query.syntax;

import org.jspecify.annotations.NullMarked;
