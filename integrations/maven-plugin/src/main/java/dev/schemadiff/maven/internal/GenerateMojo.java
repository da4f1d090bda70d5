package dev.schemadiff.maven.internal;

import dev.schemadiff.goals.internal.Build;
import dev.schemadiff.goals.internal.Goals;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Writes the next migration. */
@Mojo(name = "generate", threadSafe = true)
public final class GenerateMojo extends PlanningMojo {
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
  void addOptions(Build build) {
    super.addOptions(build);
    build
        .option("--message", message)
        .option("--version-number", versionNumber)
        .option("--allow-destructive", allowDestructive)
        .option("--undo", undo)
        .option("--split", split)
        .option("--baseline", baseline);
  }

  @Override
  void run(Goals goals) {
    goals.generate();
  }
}
