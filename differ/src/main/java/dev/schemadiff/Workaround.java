package dev.schemadiff;

/**
 * Something that a plan does only because the server would otherwise refuse a statement, ignore a
 * part of it, or do damage.
 *
 * <p>Only schemadiff implements this interface, and later releases may add methods to it.
 */
public interface Workaround {
  /**
   * A name for logs and bug reports. Workarounds come and go between releases, and so do their
   * names.
   */
  String name();

  /** What the server would do, and what the plan does about it, in a few sentences. */
  String explanation();
}
