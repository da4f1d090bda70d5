/** Schema files as bytes: their encodings, the patch, and writing them safely. */
@NullMarked
package dev.schemadiff.internal.pull.files;

import org.jspecify.annotations.NullMarked;
