/** How a server carries out a statement. */
@NullMarked
package dev.schemadiff.internal.cost;

import org.jspecify.annotations.NullMarked;
