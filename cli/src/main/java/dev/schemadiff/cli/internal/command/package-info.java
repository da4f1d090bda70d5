/** The commands, each of which reads its flags, calls the library and prints the result. */
@NullMarked
package dev.schemadiff.cli.internal.command;

import org.jspecify.annotations.NullMarked;
