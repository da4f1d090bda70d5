package dev.schemadiff.model.internal.source;

import dev.schemadiff.model.internal.flavor.Flavor;
import java.time.ZoneId;

/**
 * How a live server is configured.
 *
 * @param collation its default for new databases
 */
public record ServerFacts(
    Flavor flavor,
    String collation,
    ZoneId zone,
    boolean lowerCaseNames,
    boolean explicitTimestamps) {}
