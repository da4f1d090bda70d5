/**
 * Foreign keys: their names, their indexes, and what they need of the child and the parent table.
 */
@NullMarked
package dev.schemadiff.model.internal.rules.foreignkey;

import org.jspecify.annotations.NullMarked;
