package dev.schemadiff.model;

import java.util.Optional;

/**
 * An object that holds SQL and runs it with an account's privileges: a {@link View}, {@link
 * Routine}, {@link Trigger} or {@link Event}.
 */
public interface Program extends SchemaObject {
  /** The account after {@code DEFINER} as SQL, if the source states one. */
  Optional<String> definer();

  /**
   * The SQL that it runs, as the source has it. For a view, that is its query. A password in it is
   * masked.
   */
  String body();
}
