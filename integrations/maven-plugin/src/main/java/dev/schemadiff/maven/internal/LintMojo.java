package dev.schemadiff.maven.internal;

import dev.schemadiff.goals.internal.Build;
import dev.schemadiff.goals.internal.Goals;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Reports what is wrong with the schema, and fails the build for an error. */
@Mojo(name = "lint", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class LintMojo extends FindingsMojo {
  /** Whether to write today's findings to the file of accepted ones, in place of a report. */
  @Parameter(property = "schemadiff.writeBaseline")
  private @Nullable Boolean writeBaseline;

  @Override
  void addOptions(Build build) {
    super.addOptions(build);
    build.option("--write-baseline", writeBaseline);
  }

  @Override
  void run(Goals goals) {
    goals.lint(path(source), path(reportFile));
  }
}
