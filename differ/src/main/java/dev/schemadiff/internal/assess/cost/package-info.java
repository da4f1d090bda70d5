/** How a server carries out a statement. */
@NullMarked
package dev.schemadiff.internal.assess.cost;

import org.jspecify.annotations.NullMarked;
