package dev.schemadiff.model.internal.source;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.ObjectKind;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
   * Whether the names that the server generates, such as {@code t_ibfk_2}, are known to be the same
   * as on the real server. They are for a live database or a history. In a schema file they depend
   * on the order of the statements.
   */
  default boolean hasTrueNames() {
    return false;
  }

  /** Whether the source is a record of what has been run on a database, as a Flyway folder is. */
  default boolean isHistory() {
    return hasTrueNames() && !isDescription();
  }

  /** The source's migrations, if it is a folder of them or a changelog. */
  default Optional<MigrationHistory> migrations() {
    return Optional.empty();
  }

  /** Whether there is no text in it at all, as in an empty folder. */
  default boolean isBlank() {
    return false;
  }

  /** This source with a copy of its files, so that it gives the same schema after they change. */
  default SchemaSource snapshot() {
    return this;
  }

  /**
   * The swaps of names that {@code apply} has noted as made in a live database, each by its key.
   */
  default Set<List<String>> notedSwaps() {
    return Set.of();
  }

  /** Whether the source is a file that schemadiff has exported from JPA entities. */
  default boolean isFromEntities() {
    return false;
  }

  /** What JPA entities stated when migrations were written from them, if the source records it. */
  default Optional<Set<String>> entityFacts() {
    return Optional.empty();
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

  /**
   * The kinds of object that a live source's account may not see, each with the grant that it
   * needs.
   */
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

  /** Whether the source is the output of SHOW CREATE: a live database or a dump. */
  default boolean isDescription() {
    return false;
  }

  /**
   * Whether the source has text that only MariaDB runs and MySQL silently ignores, such as a
   * comment that starts with {@code /*M!}.
   */
  default boolean hintsAtMariaDb() {
    return false;
  }
}
