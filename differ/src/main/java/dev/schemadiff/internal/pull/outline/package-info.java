/** The statements of the files with their exact places, and edits to whole statements. */
@NullMarked
package dev.schemadiff.internal.pull.outline;

import org.jspecify.annotations.NullMarked;
