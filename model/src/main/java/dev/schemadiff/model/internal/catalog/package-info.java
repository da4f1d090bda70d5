/**
 * The model of a server: it runs statements in memory, as the flavor would. A statement that it
 * refuses changes nothing.
 */
@NullMarked
package dev.schemadiff.model.internal.catalog;

import org.jspecify.annotations.NullMarked;
