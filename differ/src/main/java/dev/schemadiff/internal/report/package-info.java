/**
 * The formats of {@code lint} and {@code review}, which the command line and the Maven plugin
 * share. They are written from the public API. Start at {@code FindingsFormat}.
 */
@NullMarked
package dev.schemadiff.internal.report;

import org.jspecify.annotations.NullMarked;
