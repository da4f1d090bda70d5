/** The part of the model that the library's users see: the error for input that cannot be used. */
@NullMarked
package dev.schemadiff.model;

import org.jspecify.annotations.NullMarked;
