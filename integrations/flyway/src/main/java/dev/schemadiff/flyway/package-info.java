/**
 * Flyway projects. {@link dev.schemadiff.flyway.FlywayReader} opens one, to write its next
 * migration or check a database against it. {@link dev.schemadiff.flyway.DriftCallback} stops
 * {@code migrate} on a database that has drifted.
 */
@NullMarked
package dev.schemadiff.flyway;

import org.jspecify.annotations.NullMarked;
