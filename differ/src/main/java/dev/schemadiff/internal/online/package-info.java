/**
 * Writes a plan as a shell script for gh-ost or pt-online-schema-change. Start at {@code
 * OnlineScript}.
 */
@NullMarked
package dev.schemadiff.internal.online;

import org.jspecify.annotations.NullMarked;
