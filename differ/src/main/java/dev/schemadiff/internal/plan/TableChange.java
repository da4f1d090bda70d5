package dev.schemadiff.internal.plan;

import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A table before and after. The old one has its columns' new names already.
 *
 * @param renamedColumns new names by old ones in lower case
 */
public record TableChange(
    ObjectName name,
    @Nullable Table before,
    @Nullable Table after,
    Map<String, String> renamedColumns) {}
