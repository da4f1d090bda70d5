/** Plans the statements for one table. */
@NullMarked
package dev.schemadiff.internal.plan.table;

import org.jspecify.annotations.NullMarked;
