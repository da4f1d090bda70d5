/** Workarounds that drop a foreign key early, add it late, or rename its columns separately. */
@NullMarked
package dev.schemadiff.internal.workaround.foreignkey;

import org.jspecify.annotations.NullMarked;
