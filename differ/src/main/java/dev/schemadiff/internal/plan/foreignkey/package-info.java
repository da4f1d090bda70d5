/** Orders the tables by their foreign keys, and decides when each is dropped and added. */
@NullMarked
package dev.schemadiff.internal.plan.foreignkey;

import org.jspecify.annotations.NullMarked;
