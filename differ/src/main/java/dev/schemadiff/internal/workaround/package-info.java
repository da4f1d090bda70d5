/** What plans do only because a server would fail or go wrong. Each is one class. */
@NullMarked
package dev.schemadiff.internal.workaround;

import org.jspecify.annotations.NullMarked;
