/** What a review says of single statements. Start at {@code Advice}. */
@NullMarked
package dev.schemadiff.internal.lint.advice;

import org.jspecify.annotations.NullMarked;
