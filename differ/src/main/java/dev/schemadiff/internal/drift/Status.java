package dev.schemadiff.internal.drift;

/** How something in the actual schema stands to the expected one. */
public enum Status {
  MISSING,
  UNEXPECTED,
  CHANGED
}
