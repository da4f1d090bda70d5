/** Plans as text, and the check that the text does what was planned. */
@NullMarked
package dev.schemadiff.internal.script;

import org.jspecify.annotations.NullMarked;
