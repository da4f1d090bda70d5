/**
 * The goals that the Maven and Gradle plugins share, with all their logic and messages. A plugin
 * fills in a {@code Build}, and calls {@code Goals}.
 */
@NullMarked
package dev.schemadiff.goals.internal;

import org.jspecify.annotations.NullMarked;
