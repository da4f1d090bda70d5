/** Reading and writing Flyway's folders, and reading its history table. */
@NullMarked
package dev.schemadiff.flyway.internal;

import org.jspecify.annotations.NullMarked;
