package dev.schemadiff.internal.assess.cost;

/** What one part of a statement asks of the server, least first. */
enum Work {
  /** Only the dictionary changes. */
  NONE,
  /** Rows get a new layout without being written, if the statement needs nothing more. */
  LAYOUT,
  /** The engine works in place, and leaves the rows alone. */
  INDEX,
  /** The engine writes the rows anew. */
  REBUILD,
  /** The server copies the rows into a new table. */
  COPY
}
