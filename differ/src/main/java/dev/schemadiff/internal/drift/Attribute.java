package dev.schemadiff.internal.drift;

/**
 * One attribute that a change gives another value, in words.
 *
 * @param before such as {@code 191}, or {@code none}. A password in it is masked.
 */
public record Attribute(String name, String before, String after) {}
