/**
 * The command line. Its commands, flags and exit statuses are the interface; its classes are not.
 */
@NullMarked
package dev.schemadiff.cli.internal;

import org.jspecify.annotations.NullMarked;
