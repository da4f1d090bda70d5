/** Rolling partitions: the list that a table's {@code @partitions} hint asks for on a given day. */
@NullMarked
package dev.schemadiff.internal.window;

import org.jspecify.annotations.NullMarked;
