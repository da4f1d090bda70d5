/** Reading a live database through {@code java.sql}. Nothing here writes to a server. */
@NullMarked
package dev.schemadiff.model.internal.live;

import org.jspecify.annotations.NullMarked;
