package dev.schemadiff.flyway;

import dev.schemadiff.Source;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.List;
import java.util.function.Consumer;

/**
 * A folder of Flyway migrations, or a project that has some. {@link FlywayReader#open} gives one.
 * Each call looks at the files anew, and none needs a database unless it takes a connection.
 *
 * <p>Only schemadiff implements this interface, and later releases may add methods to it.
 */
public interface FlywayProject {
  /**
   * The schema that {@code flyway migrate} would make of an empty database.
   *
   * @throws dev.schemadiff.model.SchemaException if the settings or the names of the migrations
   *     cannot be read
   */
  Source source();

  /**
   * The schema as of the migration with this version, such as {@code 7} or {@code 1.2}.
   *
   * @throws dev.schemadiff.model.SchemaException if no migration has that version
   */
  Source sourceAt(String version);

  /**
   * The migration that would bring the project to {@code schema}. Nothing is written.
   *
   * @throws dev.schemadiff.model.SchemaException if a migration cannot be replayed, or no statement
   *     can make a change
   */
  NextMigration next(Source schema);

  /**
   * Writes the migration that brings the project to {@code schema}. It writes all of its files or
   * none, and never replaces one.
   *
   * @return the files that were written, which are none if there is nothing to migrate
   * @throws dev.schemadiff.model.SchemaException as for {@link #next}, and if the migration would
   *     discard data without {@link MigrationRequest#withDestructiveAllowed}
   */
  default List<Path> writeNext(Source schema, MigrationRequest request) {
    return writeNext(schema, request, next -> {});
  }

  /**
   * As {@link #writeNext(Source, MigrationRequest)}, but first shows the migration to {@code
   * review}, which can log its diagnostics, or throw to stop it. The folder is locked meanwhile, so
   * what is reviewed is what is written.
   */
  List<Path> writeNext(Source schema, MigrationRequest request, Consumer<NextMigration> review);

  /**
   * Compares the current database of a connection with what the migrations give that its history
   * table records. The database is only read, and the connection is left open.
   *
   * @throws dev.schemadiff.model.SchemaException if the connection has no current database, the
   *     database cannot be read, or it has tables though no migration has been applied
   */
  FlywayDrift drift(Connection connection);
}
