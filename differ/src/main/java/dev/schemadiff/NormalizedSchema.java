package dev.schemadiff;

import dev.schemadiff.internal.script.Listing;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.Flavor;
import dev.schemadiff.model.internal.text.DeepStack;
import dev.schemadiff.model.internal.text.LibrarySpelling;
import java.util.List;
import java.util.Map;

/** A schema as the server would store it, as SQL. {@link SchemaDiff#read} gives it as objects. */
public final class NormalizedSchema {
  private final Listing listing;

  NormalizedSchema(Listing listing) {
    this.listing = listing;
  }

  /** A script that creates the schema. */
  public String toSql() {
    return DeepStack.call(() -> listing.script(false));
  }

  /** As {@link #toSql}, after a comment for each silent change that was applied, with its line. */
  public String toExplainedSql() {
    return DeepStack.call(() -> listing.script(true));
  }

  /**
   * A script for each object, under a relative path with {@code /} between its parts. As a folder,
   * they read back as an equal schema.
   */
  public Map<String, String> toFiles() {
    return DeepStack.call(listing::files);
  }

  /** What the user should know of the source, a line each. */
  public List<String> warnings() {
    return LibrarySpelling.INSTANCE.texts(listing.warnings());
  }

  /** The {@link #warnings}, each with its code and location. */
  public List<Diagnostic> diagnostics() {
    return listing.warnings();
  }

  /** The server for which the source was read. */
  public Flavor flavor() {
    return listing.flavor().published();
  }

  /** The same as {@link #toSql}. */
  @Override
  public String toString() {
    return toSql();
  }
}
