package dev.schemadiff.maven.internal;

import dev.schemadiff.flyway.internal.MigrationWriter;
import dev.schemadiff.flyway.internal.NextMigration;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Writes the next migration. */
@Mojo(name = "generate", threadSafe = true)
public final class GenerateMojo extends SchemaMojo {
  /** The migration's description. */
  @Parameter(property = "schemadiff.message")
  private String message = "";

  /** The version to use, if not the next in the folder's numbering. */
  @Parameter(property = "schemadiff.versionNumber")
  private @Nullable String versionNumber;

  /** Whether to write a migration that discards data. */
  @Parameter(property = "schemadiff.allowDestructive")
  private boolean allowDestructive;

  /** Whether to write the undo migration too. */
  @Parameter(property = "schemadiff.undo")
  private boolean undo;

  /** Whether to write a migration for each statement. */
  @Parameter(property = "schemadiff.split")
  private boolean split;

  /** Whether to squash the history into a baseline migration too. */
  @Parameter(property = "schemadiff.baseline")
  private boolean baseline;

  @Override
  void run() {
    List<Path> written =
        MigrationWriter.write(
            folders().destination(migrations.toPath()),
            () -> {
              NextMigration next = plan();
              if (!allowDestructive) {
                next.migration().requireNoLoss("-Dschemadiff.allowDestructive");
              }
              return next.files(
                  new NextMigration.Request(
                      message,
                      Optional.ofNullable(versionNumber),
                      undo,
                      split,
                      baseline,
                      LocalDateTime.now(ZoneOffset.UTC)));
            });
    written.forEach(path -> getLog().info("Wrote " + path));
    if (written.isEmpty()) {
      getLog().info("There is no migration to write.");
    }
  }
}
