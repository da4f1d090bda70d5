package dev.schemadiff.internal.read;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.source.SchemaSource;
import java.util.List;
import java.util.stream.Stream;

/**
 * One side of a comparison: a source, with the schema that it gives and what was said while reading
 * it.
 */
public record Side(
    SchemaSource source, Schema schema, List<Diagnostic> warnings, List<String> explanations) {
  Side withWarnings(List<Diagnostic> more) {
    return new Side(
        source, schema, Stream.concat(more.stream(), warnings.stream()).toList(), explanations);
  }

  Side withSchema(Schema other) {
    return new Side(source, other, warnings, explanations);
  }
}
