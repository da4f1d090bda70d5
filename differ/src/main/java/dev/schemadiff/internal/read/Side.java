package dev.schemadiff.internal.read;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.Journal;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.source.SchemaSource;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One side of a comparison: a source, with the schema that it gives and what was said while reading
 * it.
 *
 * @param rows null if the schema has not come straight from the source
 * @param journal empty unless {@link Options#keepsJournal}
 */
public record Side(
    SchemaSource source,
    Schema schema,
    List<Diagnostic> warnings,
    List<String> explanations,
    Journal journal,
    @Nullable SourceRows rows) {
  public Side(
      SchemaSource source,
      Schema schema,
      List<Diagnostic> warnings,
      List<String> explanations,
      Journal journal) {
    this(source, schema, warnings, explanations, journal, null);
  }

  public Side(
      SchemaSource source, Schema schema, List<Diagnostic> warnings, List<String> explanations) {
    this(source, schema, warnings, explanations, new Journal());
  }

  Side withWarnings(List<Diagnostic> more) {
    return new Side(
        source,
        schema,
        Stream.concat(more.stream(), warnings.stream()).toList(),
        explanations,
        journal,
        rows);
  }

  public Side withSchema(Schema other) {
    return new Side(source, other, warnings, explanations, journal, rows);
  }
}
