package dev.schemadiff;

import dev.schemadiff.internal.script.Listing;
import dev.schemadiff.model.internal.text.LibrarySpelling;
import java.util.List;
import java.util.Map;

/** A schema as the server would store it. */
public final class NormalizedSchema {
  private final Listing listing;

  NormalizedSchema(Listing listing) {
    this.listing = listing;
  }

  /** A script that creates the schema. */
  public String toSql() {
    return listing.script(false);
  }

  /** As {@link #toSql}, after a comment for each silent change that was applied, with its line. */
  public String toExplainedSql() {
    return listing.script(true);
  }

  /**
   * A script for each object, under a relative path with {@code /} between its parts. As a folder,
   * they read back as an equal schema.
   */
  public Map<String, String> toFiles() {
    return listing.files();
  }

  /** What the user should know of the source, a line each. */
  public List<String> warnings() {
    return LibrarySpelling.INSTANCE.texts(listing.warnings());
  }

  @Override
  public String toString() {
    return toSql();
  }
}
