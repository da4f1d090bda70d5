package dev.schemadiff.internal.workaround;

import dev.schemadiff.model.internal.flavor.Releases;

/**
 * Something that a plan does only because a server would otherwise refuse a statement, ignore part
 * of it, or do damage.
 *
 * <p>This interface holds what users are told. Each sub-interface is a point at which a planner
 * asks whether a workaround is needed. A new workaround is a class without state that implements
 * one of them, a line in {@code Workarounds}, and a case. The scripts' comments and the manual are
 * written from its texts, in which SQL stands between backticks.
 */
public interface Workaround {
  /** What a workaround does to a plan. The manual has a table for each kind. */
  enum Kind {
    /** An object takes more than one statement. */
    EXTRA_STATEMENT,
    /** Something that does not change is dropped and added, or defined again. */
    REDEFINITION,
    /** A statement says ALGORITHM=COPY. */
    FORCED_COPY,
    /** A session variable is set for a statement. The SET shows this, so there is no comment. */
    SESSION_VARIABLE
  }

  Kind kind();

  /** The servers that need it. It is never asked about any other. */
  Releases releases();

  /** The change that needs it, without a full stop: "A table gets two `FULLTEXT` indexes". */
  String change();

  /**
   * What the server would do, as a short sentence with the error's number: "MySQL builds only one
   * `FULLTEXT` index at a time (error 1795)."
   */
  String problem();

  /** What the plan does about it, as a short sentence: "Each gets a statement of its own." */
  String remedy();

  /** A script for an empty database. Its last statement is refused, or does the damage. */
  String example();

  /** The name of a case whose plan has this workaround, and which is run on real servers. */
  String caseName();

  /** The name by which programs know it. */
  default String name() {
    return getClass().getSimpleName();
  }

  /** What a script says about it, as plain text. */
  default String explanation() {
    return (problem() + " " + remedy()).replace("`", "");
  }
}
