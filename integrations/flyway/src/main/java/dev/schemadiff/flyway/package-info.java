/** A Flyway callback that stops {@code migrate} on a database that has drifted. */
@NullMarked
package dev.schemadiff.flyway;

import org.jspecify.annotations.NullMarked;
