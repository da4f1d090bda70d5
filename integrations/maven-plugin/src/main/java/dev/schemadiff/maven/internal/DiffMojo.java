package dev.schemadiff.maven.internal;

import dev.schemadiff.goals.internal.Goals;
import java.io.File;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Shows the SQL from the migrations, or from another schema, to the schema. */
@Mojo(name = "diff", threadSafe = true)
public final class DiffMojo extends PlanningMojo {
  /** The schema to start from, if not that of the migrations. */
  @Parameter(property = "schemadiff.old")
  private @Nullable File old;

  /** A file to write the SQL to, instead of the log. */
  @Parameter(property = "schemadiff.output")
  private @Nullable File output;

  @Override
  void run(Goals goals) {
    goals.diff(path(old), path(output));
  }
}
