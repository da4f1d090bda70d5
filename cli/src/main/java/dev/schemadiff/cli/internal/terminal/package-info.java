/** The streams, flags and exit statuses of a run. */
@NullMarked
package dev.schemadiff.cli.internal.terminal;

import org.jspecify.annotations.NullMarked;
