/** Differences as a reviewer reads them: object by object, and attribute by attribute. */
@NullMarked
package dev.schemadiff.internal.drift;

import org.jspecify.annotations.NullMarked;
