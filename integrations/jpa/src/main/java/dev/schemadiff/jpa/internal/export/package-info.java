/** Starts the JVM in which Hibernate runs, and reads and writes the exported file. */
@NullMarked
package dev.schemadiff.jpa.internal.export;

import org.jspecify.annotations.NullMarked;
