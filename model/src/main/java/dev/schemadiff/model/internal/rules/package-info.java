/**
 * What a server does to a table's definition before it stores it: its silent changes and its
 * refusals. This package holds what all rules work on, the {@code TableDraft} and the {@code
 * Environment}. The rules are in its subpackages, each of which uses only those before it: {@code
 * column}, {@code index}, {@code foreignkey}, {@code option}, {@code partition} and {@code table}.
 */
@NullMarked
package dev.schemadiff.model.internal.rules;

import org.jspecify.annotations.NullMarked;
