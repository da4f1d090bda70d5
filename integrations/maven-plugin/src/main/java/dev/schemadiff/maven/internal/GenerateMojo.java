package dev.schemadiff.maven.internal;

import dev.schemadiff.flyway.internal.frontend.ConfiguredLibrary;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Writes the next migration. */
@Mojo(name = "generate", threadSafe = true)
public final class GenerateMojo extends SchemaMojo {
  /** The migration's description. */
  @Parameter(property = "schemadiff.message")
  private @Nullable String message;

  /** The version to use, if not the next in the folder's numbering. */
  @Parameter(property = "schemadiff.versionNumber")
  private @Nullable String versionNumber;

  /** Whether to write a migration that discards data. */
  @Parameter(property = "schemadiff.allowDestructive")
  private @Nullable Boolean allowDestructive;

  /** Whether to write the undo migration too. */
  @Parameter(property = "schemadiff.undo")
  private @Nullable Boolean undo;

  /** Whether to write a migration for each statement. */
  @Parameter(property = "schemadiff.split")
  private @Nullable Boolean split;

  /** Whether to squash the history into a baseline migration too. */
  @Parameter(property = "schemadiff.baseline")
  private @Nullable Boolean baseline;

  @Override
  void addParameters(Map<String, @Nullable Object> parameters) {
    parameters.put("--message", message);
    parameters.put("--version-number", versionNumber);
    parameters.put("--allow-destructive", allowDestructive);
    parameters.put("--undo", undo);
    parameters.put("--split", split);
    parameters.put("--baseline", baseline);
  }

  @Override
  void run(ConfiguredLibrary library) {
    List<Path> written =
        project(library)
            .writeNext(schema(library), library.request(), next -> review(library, next));
    written.forEach(path -> getLog().info("Wrote " + path));
    if (written.isEmpty()) {
      getLog().info("There is no migration to write.");
    }
  }
}
