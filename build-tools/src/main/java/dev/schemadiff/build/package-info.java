/** Steps of the build. They are no part of the runnable jar. */
@NullMarked
package dev.schemadiff.build;

import org.jspecify.annotations.NullMarked;
