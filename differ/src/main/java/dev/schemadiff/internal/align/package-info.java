/**
 * What counts as a difference. The new schema is brought into line with the old one wherever they
 * differ in what does not count, and the result is the target that the plan must reach exactly.
 */
@NullMarked
package dev.schemadiff.internal.align;

import org.jspecify.annotations.NullMarked;
