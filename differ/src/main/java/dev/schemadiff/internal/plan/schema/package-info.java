/** Plans a whole schema, by calling the other planners in turn. */
@NullMarked
package dev.schemadiff.internal.plan.schema;

import org.jspecify.annotations.NullMarked;
