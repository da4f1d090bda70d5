/** One round of a pull: what differs, and the edits that add, change and remove objects. */
@NullMarked
package dev.schemadiff.internal.pull.edit;

import org.jspecify.annotations.NullMarked;
