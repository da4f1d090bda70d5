/**
 * Takes the schema from a project's JPA entities. Start with {@link dev.schemadiff.jpa.Entities}.
 */
@NullMarked
package dev.schemadiff.jpa;

import org.jspecify.annotations.NullMarked;
