/** Mistakes in routines, triggers and events that can be seen without the grammar of queries. */
@NullMarked
package dev.schemadiff.internal.lint.mistake.program;

import org.jspecify.annotations.NullMarked;
