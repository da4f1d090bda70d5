package dev.schemadiff.internal.risk;

import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Optional;
import java.util.function.Function;

/**
 * Rows that would make a change fail, or that it would alter.
 *
 * @param query counts them in the old schema, given the new one's tables as they would be
 */
public record Obstacle(
    String reason, Function<Function<ObjectName, Optional<FutureRows>>, String> query) {}
