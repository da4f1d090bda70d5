/**
 * Rules on what the server accepts, and then ignores or changes. Each compares a definition as it
 * was written with the table as it is stored.
 */
@NullMarked
package dev.schemadiff.internal.lint.table.silent;

import org.jspecify.annotations.NullMarked;
