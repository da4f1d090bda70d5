/** Columns: their types, defaults, NOT NULL and AUTO_INCREMENT. Start at {@code ColumnRules}. */
@NullMarked
package dev.schemadiff.model.internal.rules.column;

import org.jspecify.annotations.NullMarked;
