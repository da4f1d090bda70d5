package dev.schemadiff.model.internal.lex;

import dev.schemadiff.model.internal.text.Batch;

/**
 * A comment in a script, and the code that it stands beside.
 *
 * @param text with the marks that start and end it
 * @param isAbove whether it has its lines to itself
 * @param codeLine the line of code that it is on, or else the next one. It is 0 if no code follows.
 * @param firstLine where the code starts that {@code codeLine} belongs to: after the last semicolon
 * @param lastLine where that code ends: at the next semicolon
 */
public record ScriptComment(
    Batch text, boolean isAbove, int codeLine, int firstLine, int lastLine) {}
