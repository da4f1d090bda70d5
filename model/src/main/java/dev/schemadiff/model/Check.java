package dev.schemadiff.model;

/** A CHECK constraint of a table. */
public interface Check {
  /** Its name, which the server makes up if the source gives none. */
  String name();

  /** Its condition as SQL. */
  String condition();

  /** False if it is {@code NOT ENFORCED}. */
  boolean isEnforced();

  /** Its definition in {@code CREATE TABLE}. */
  String toSql();
}
