/** Implements the public interfaces of a Flyway project. */
@NullMarked
package dev.schemadiff.flyway.internal.view;

import org.jspecify.annotations.NullMarked;
