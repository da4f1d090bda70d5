/** What differs from one server to the next. No other package compares versions. */
@NullMarked
package dev.schemadiff.model.internal.flavor;

import org.jspecify.annotations.NullMarked;
