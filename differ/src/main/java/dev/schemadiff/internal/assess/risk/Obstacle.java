package dev.schemadiff.internal.assess.risk;

import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Optional;
import java.util.function.Function;

/**
 * Rows that would make a change fail, or that it would alter.
 *
 * @param query counts them in the old schema, given the new one's tables as they would be
 * @param evaluates whether the query works out an expression that the change does too. Where the
 *     query then gets a warning, as for a division by zero, the change gets an error.
 */
public record Obstacle(
    String reason,
    Function<Function<ObjectName, Optional<FutureRows>>, String> query,
    boolean evaluates) {
  Obstacle(String reason, Function<Function<ObjectName, Optional<FutureRows>>, String> query) {
    this(reason, query, false);
  }
}
