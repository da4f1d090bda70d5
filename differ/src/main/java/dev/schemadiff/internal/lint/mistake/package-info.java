/** What the finders of mistakes share. A mistake is a definition that the server refuses. */
@NullMarked
package dev.schemadiff.internal.lint.mistake;

import org.jspecify.annotations.NullMarked;
