package dev.schemadiff.internal.report;

import java.util.Optional;
import java.util.OptionalInt;

/**
 * Where a finding or a statement is.
 *
 * @param name the file or source, as the user has named it
 * @param path the file or folder from the top of its repository, with forward slashes. It is empty
 *     for a server and the standard input.
 * @param isFile whether {@code path} names a file, and no folder
 * @param isCurrent false for a file as it was in the old revision of a review. Its lines are not
 *     those of the pull request's file.
 */
record Place(
    String name,
    Optional<String> path,
    boolean isFile,
    boolean isCurrent,
    OptionalInt line,
    OptionalInt column) {

  /** The file that a CI service can attach a message to. */
  Optional<String> file() {
    return path.filter(unused -> isFile);
  }

  /** Whether the line and the column, if there is one, are a place in today's {@link #file}. */
  boolean hasLineInFile() {
    return isFile && isCurrent && line.isPresent();
  }

  /** Such as {@code db/V3__locale.sql:4}. */
  String label() {
    return withLine(isCurrent ? path.orElse(name) : name);
  }

  /** As an error names it. */
  String asGiven() {
    return withLine(name);
  }

  private String withLine(String file) {
    return line.isPresent() ? file + ":" + line.getAsInt() : file;
  }
}
