/** What talks to a server about a plan, such as its rehearsal in scratch databases. */
@NullMarked
package dev.schemadiff.internal.run;

import org.jspecify.annotations.NullMarked;
