package dev.schemadiff.internal.view;

import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.script.Listing;
import dev.schemadiff.model.internal.readonly.ReadOnlySchema;
import dev.schemadiff.model.internal.source.SchemaSource;
import java.util.List;
import java.util.Optional;

/**
 * A public schema that keeps its source. Two schemas are compared by reading their sources
 * together, because each settles what the other leaves unsaid: a dump tells the flavor and the
 * default collation of a hand-written file.
 */
public final class SchemaWithSource extends ReadOnlySchema {
  private final SchemaSource source;
  private final Options options;

  private SchemaWithSource(Listing listing, SchemaSource source, Options options) {
    super(listing.schema(), listing.flavor(), listing.warnings());
    this.source = source;
    this.options = options;
  }

  /** Reads the source as it is now. Later edits to its files do not reach the result. */
  public static SchemaWithSource read(SchemaSource source, Options options) {
    SchemaSource snapshot = source.snapshot();
    return new SchemaWithSource(new Listing(snapshot, options), snapshot, options);
  }

  /**
   * The source of a schema that is to be compared under these options.
   *
   * @throws IllegalArgumentException if the comparison would read it as another schema than the
   *     caller has seen
   */
  public static SchemaSource sourceOf(dev.schemadiff.model.Schema schema, Options options) {
    if (!(schema instanceof SchemaWithSource read)) {
      throw new IllegalArgumentException("only a schema from SchemaDiff.read can be compared");
    }
    if (!forReading(read.options).equals(forReading(options))) {
      throw new IllegalArgumentException(
          read.source.name()
              + " was read with other settings for the server or database; compare it with the"
              + " SchemaDiff that read it");
    }
    return read.source;
  }

  /** The options that decide what the statements of a source mean. */
  private static List<Object> forReading(Options options) {
    return List.of(
        Optional.ofNullable(options.flavor()),
        options.defaultCharset(),
        Optional.ofNullable(options.zone()),
        options.lowerCaseNames(),
        options.serverVariables(),
        Optional.ofNullable(options.database()));
  }
}
