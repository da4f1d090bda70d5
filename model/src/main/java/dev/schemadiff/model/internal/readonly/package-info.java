/**
 * Shows the records of {@code schema} through the public interfaces of {@code
 * dev.schemadiff.model}. Start at {@link dev.schemadiff.model.internal.readonly.ReadOnly}.
 *
 * <p>The records do not implement those interfaces themselves, for two reasons. A user's table
 * knows its database and can print itself, which takes a flavor, and a record has neither. And the
 * records stay free to change, while the interfaces are promised for good.
 */
@NullMarked
package dev.schemadiff.model.internal.readonly;

import org.jspecify.annotations.NullMarked;
