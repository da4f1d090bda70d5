/**
 * From tokens to statements. The parser knows the grammar and which flavors have it; meaning is
 * left to the catalog.
 */
@NullMarked
package dev.schemadiff.model.internal.parse;

import org.jspecify.annotations.NullMarked;
