/** One-line tests of a schema. Start with {@link dev.schemadiff.junit.SchemaAssert}. */
@NullMarked
package dev.schemadiff.junit;

import org.jspecify.annotations.NullMarked;
