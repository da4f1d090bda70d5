/** Sets the library up from the settings of the command line or of a build plugin. */
@NullMarked
package dev.schemadiff.flyway.internal.frontend;

import org.jspecify.annotations.NullMarked;
