/** Writers of JSON, XML, HTML and Markdown, in each of which users' text stays text. */
@NullMarked
package dev.schemadiff.internal.markup;

import org.jspecify.annotations.NullMarked;
