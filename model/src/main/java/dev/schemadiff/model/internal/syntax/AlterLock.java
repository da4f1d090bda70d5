package dev.schemadiff.model.internal.syntax;

/** The values of LOCK in ALTER TABLE, weakest first. */
public enum AlterLock {
  NONE,
  SHARED,
  EXCLUSIVE
}
