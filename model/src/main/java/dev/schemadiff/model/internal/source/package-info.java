/** Where scripts come from, and running them into a schema. */
@NullMarked
package dev.schemadiff.model.internal.source;

import org.jspecify.annotations.NullMarked;
