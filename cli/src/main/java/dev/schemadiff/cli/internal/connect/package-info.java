/** Opens what an argument names: files, git revisions, and servers as the mysql client would. */
@NullMarked
package dev.schemadiff.cli.internal.connect;

import org.jspecify.annotations.NullMarked;
