/** Reports of drift, in each format. */
@NullMarked
package dev.schemadiff.cli.internal.report;

import org.jspecify.annotations.NullMarked;
