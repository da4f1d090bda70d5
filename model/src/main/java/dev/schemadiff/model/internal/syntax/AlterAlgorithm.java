package dev.schemadiff.model.internal.syntax;

/** The values of ALGORITHM in ALTER TABLE, cheapest first. */
public enum AlterAlgorithm {
  INSTANT,
  NOCOPY,
  INPLACE,
  COPY
}
