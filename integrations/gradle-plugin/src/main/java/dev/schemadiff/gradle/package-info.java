/**
 * The Gradle plugin. Build scripts name these types and their properties; the tasks' work is done
 * by the goals that the Maven plugin runs too.
 */
@NullMarked
package dev.schemadiff.gradle;

import org.jspecify.annotations.NullMarked;
