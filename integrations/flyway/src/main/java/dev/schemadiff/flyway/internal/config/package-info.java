/**
 * Finds a project's Flyway settings and migration locations, in Flyway's own files, Spring Boot's
 * and the build's.
 */
@NullMarked
package dev.schemadiff.flyway.internal.config;

import org.jspecify.annotations.NullMarked;
