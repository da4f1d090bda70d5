package dev.schemadiff.model;

/** A trigger. */
public interface Trigger extends Program {
  /** The name of its table. */
  String table();

  /** {@code BEFORE} or {@code AFTER}. */
  String timing();

  /** The statement that fires it: {@code INSERT}, {@code UPDATE} or {@code DELETE}. */
  String event();

  /** Its place, from 1, among the table's triggers with the same timing and event. */
  int order();
}
