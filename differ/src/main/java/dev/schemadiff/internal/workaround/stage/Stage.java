package dev.schemadiff.internal.workaround.stage;

import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.schema.Table;
import java.util.List;

/**
 * A state that a table passes through on its way, which takes one ALTER TABLE to reach.
 *
 * @param workarounds why that statement is there
 */
public record Stage(Table table, List<Workaround> workarounds) {}
