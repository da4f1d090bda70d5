/**
 * From bytes to tokens: cutting a script as the client does, then reading it as the server does.
 */
@NullMarked
package dev.schemadiff.model.internal.lex;

import org.jspecify.annotations.NullMarked;
