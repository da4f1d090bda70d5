/** What a change may do to rows and to running code. */
@NullMarked
package dev.schemadiff.internal.assess.risk;

import org.jspecify.annotations.NullMarked;
