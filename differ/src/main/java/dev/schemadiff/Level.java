package dev.schemadiff;

/** How much the findings of a rule matter. The constants are in order, from least to most. */
public enum Level {
  /** The rule reports nothing. */
  OFF,
  /** It is worth knowing, and needs no action. */
  NOTE,
  /** It is likely to be wrong. */
  WARNING,
  /** It must be put right. */
  ERROR
}
