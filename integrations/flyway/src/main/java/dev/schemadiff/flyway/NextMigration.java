package dev.schemadiff.flyway;

import dev.schemadiff.Plan;
import dev.schemadiff.model.Diagnostic;
import java.util.List;
import java.util.Map;

/**
 * The migration that brings a {@link FlywayProject} to a schema.
 *
 * <p>Only schemadiff implements this interface, and later releases may add methods to it.
 */
public interface NextMigration {
  /**
   * Whether the project already gives the schema. This is false even with an empty plan if a
   * repeatable migration or a callback needs an edit; {@link #diagnostics} then says which object
   * it gets wrong.
   */
  boolean isUpToDate();

  /** The migration's statements. They leave out what repeatable migrations and callbacks create. */
  Plan plan();

  /**
   * The text of each file that would be written, by its name. A script comes after the files that
   * must be there before it, such as its {@code .conf} file.
   *
   * @throws dev.schemadiff.model.SchemaException if the requested version is not above the latest
   */
  Map<String, String> files(MigrationRequest request);

  /** The warnings about the migrations and the schema. */
  List<Diagnostic> diagnostics();
}
