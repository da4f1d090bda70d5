/**
 * Compares two schemas, or two versions of a table, into typed changes. Planning, assessment and
 * drift read these changes.
 */
@NullMarked
package dev.schemadiff.internal.compare;

import org.jspecify.annotations.NullMarked;
