package dev.schemadiff.model.internal.text;

/** What the client sends at once: the text up to a delimiter, and where in its file it starts. */
public record Batch(String file, int line, int column, String text) {}
