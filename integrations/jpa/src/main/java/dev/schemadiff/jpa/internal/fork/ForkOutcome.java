package dev.schemadiff.jpa.internal.fork;

import java.nio.file.Path;

/** How the forked JVM has fared. It leaves one file, named after one of these. */
public enum ForkOutcome {
  /** The file has the statements. */
  SCHEMA,
  /** The file says which class needs which release of Java. */
  CLASS_TOO_NEW,
  /** The file has the name of a class. */
  CLASS_MISSING,
  /** The file has Hibernate's message, and those of its causes. */
  REFUSED;

  public Path file(Path folder) {
    return folder.resolve(name() + ".txt");
  }
}
