package dev.schemadiff.model.internal.source;

import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.flavor.Flavor;
import java.util.Optional;
import java.util.function.Consumer;

/** Something that a schema can be read from. */
public interface SchemaSource {
  /** A flavor, and in a few words where it comes from. */
  record Evidence(Flavor flavor, String origin) {}

  /** The name to show. It holds no password. */
  String name();

  /** The flavor that the source names, if it does. */
  Optional<Evidence> flavor();

  /** Runs the source's statements. */
  void runOn(Catalog catalog, Consumer<String> warnings);

  /**
   * Whether generated constraint names are known to be those on the server, on this run and every
   * later one.
   */
  default boolean hasTrueNames() {
    return false;
  }

  /** Whether the source does not tell which indexes their foreign keys brought. */
  default boolean hidesImplicitIndexes() {
    return false;
  }

  /**
   * Whether the source has text that only MariaDB runs, and that MySQL would pass over in silence.
   */
  default boolean hintsAtMariaDb() {
    return false;
  }
}
