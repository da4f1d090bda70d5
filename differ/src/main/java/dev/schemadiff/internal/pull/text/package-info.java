/** Edits within a piece of SQL that keep its comments and layout, and the style of new text. */
@NullMarked
package dev.schemadiff.internal.pull.text;

import org.jspecify.annotations.NullMarked;
