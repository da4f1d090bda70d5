package dev.schemadiff.internal.read;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A source that has been read. */
public record Side(
    SchemaSource source, Schema schema, List<Diagnostic> warnings, List<String> explanations) {
  Side withWarnings(List<Diagnostic> more) {
    return new Side(
        source, schema, Stream.concat(more.stream(), warnings.stream()).toList(), explanations);
  }

  Side withSchema(Schema other) {
    return new Side(source, other, warnings, explanations);
  }

  /** This side with only the databases that count: the wanted one, if that is not null. */
  Side choose(@Nullable String wanted) {
    Map<String, Database> databases = new LinkedHashMap<>(schema.databases());
    if (wanted != null && databases.containsKey(wanted)) {
      databases.keySet().retainAll(Set.of(wanted));
    }
    Database unnamed = databases.get(Schema.UNNAMED);
    if (unnamed != null && databases.size() > 1) {
      // A script that creates a database without USE is run inside it, or inside one that the user
      // has chosen.
      databases
          .entrySet()
          .removeIf(
              entry ->
                  entry.getValue().objects().isEmpty()
                      && (entry.getKey().equals(Schema.UNNAMED) || !unnamed.objects().isEmpty()));
      if (databases.size() > 1 && databases.containsKey(Schema.UNNAMED)) {
        throw unnamed
            .objects()
            .values()
            .iterator()
            .next()
            .origin()
            .location()
            .error(
                Code.AMBIGUOUS_DATABASE,
                "this is in no named database, though others in the source are; put USE before it");
      }
    }
    if (wanted != null && databases.size() > 1) {
      throw Messages.error(
          Code.MISSING_OBJECT,
          source.name(),
          "there is no database "
              + quote(wanted)
              + " among "
              + Quoting.quoteAll(databases.keySet()));
    }
    return withSchema(new Schema(Collections.unmodifiableMap(databases)));
  }
}
