/** What the command line needs beyond the public API. Each class takes and returns public types. */
@NullMarked
package dev.schemadiff.internal.frontend;

import org.jspecify.annotations.NullMarked;
