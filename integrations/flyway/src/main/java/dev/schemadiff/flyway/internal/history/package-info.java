/**
 * Replays a project's migrations on a catalog as Flyway would run them, and reads Flyway's history
 * table.
 */
@NullMarked
package dev.schemadiff.flyway.internal.history;

import org.jspecify.annotations.NullMarked;
