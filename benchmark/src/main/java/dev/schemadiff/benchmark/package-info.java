/** The benchmark, which {@code bin/benchmark} runs. */
@NullMarked
package dev.schemadiff.benchmark;

import org.jspecify.annotations.NullMarked;
