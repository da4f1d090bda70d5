/** Works out the settings that the running application would give Hibernate. */
@NullMarked
package dev.schemadiff.jpa.internal.settings;

import org.jspecify.annotations.NullMarked;
