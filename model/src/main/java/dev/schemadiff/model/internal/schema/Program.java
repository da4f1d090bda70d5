package dev.schemadiff.model.internal.schema;

import dev.schemadiff.model.internal.lex.SqlText;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An object that holds SQL, and runs it on behalf of a definer. */
public sealed interface Program extends SchemaObject permits View, Routine, Trigger, Event {
  /** The account as SQL, where the source states one. */
  @Nullable String definer();

  /** Whether its definer is CURRENT_USER or CURRENT_ROLE, rather than an account in quotes. */
  default boolean hasCurrentDefiner() {
    String definer = definer();
    return definer != null && definer.startsWith("CURRENT_");
  }

  Program withDefiner(@Nullable String other);

  /** The SQL that it runs. */
  SqlText text();

  /** Why schemadiff knows no more of it than its text, if that is so. */
  default Optional<String> unmodelled() {
    return text().dialect().isOracle()
        ? Optional.of("it is written for sql_mode ORACLE")
        : Optional.empty();
  }

  /**
   * Whether this program can stay in place where {@code other} is wanted. An equal view cannot
   * always, as MySQL may have written conversions into it for columns that have since changed.
   */
  default boolean serves(Program other) {
    return equals(other);
  }
}
