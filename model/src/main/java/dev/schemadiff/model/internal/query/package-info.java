/**
 * What a query means once its names are resolved. {@code Skeleton} reads each expression with the
 * table grammar's own parser and leaves a placeholder for it; JSqlParser reads the joins, unions
 * and nesting that remain; {@code Resolver} puts the two together.
 */
@NullMarked
package dev.schemadiff.model.internal.query;

import org.jspecify.annotations.NullMarked;
