package dev.schemadiff.model.internal.source;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.ObjectKind;
import java.util.List;
import java.util.Map;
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
  void runOn(Catalog catalog, Consumer<Diagnostic> warnings);

  /**
   * Whether generated constraint names are known to be those on the server, on this run and every
   * later one.
   */
  default boolean hasTrueNames() {
    return false;
  }

  /** Whether the source is a record of what has been run on a database, as a Flyway folder is. */
  default boolean isHistory() {
    return hasTrueNames() && !isDescription();
  }

  /** The name that a dump's header gives to the one database whose objects it has. */
  default Optional<String> databaseName() {
    return Optional.empty();
  }

  /** The configuration of the server, if the source is a live one. */
  default Optional<ServerFacts> server() {
    return Optional.empty();
  }

  /** The account that has read the source, if it is a live one. */
  default Optional<Account> account() {
    return Optional.empty();
  }

  /** The kinds of object that the source cannot list, with the grant that each needs. */
  default Map<ObjectKind, String> hiddenKinds() {
    return Map.of();
  }

  /** The name of Flyway's history table, if the source knows it. */
  default Optional<String> historyTable() {
    return Optional.empty();
  }

  /** The tables in which a tool other than Flyway records the migrations that it has run. */
  default List<String> bookkeepingTables() {
    return List.of();
  }

  /** Whether the source is a server's own description of itself, live or dumped. */
  default boolean isDescription() {
    return false;
  }

  /**
   * Whether the source has text that only MariaDB runs, and that MySQL would pass over in silence.
   */
  default boolean hintsAtMariaDb() {
    return false;
  }
}
