/** Works out the next migration of a history, and writes its files. */
@NullMarked
package dev.schemadiff.flyway.internal.write;

import org.jspecify.annotations.NullMarked;
