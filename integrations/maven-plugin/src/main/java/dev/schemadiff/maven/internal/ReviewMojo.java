package dev.schemadiff.maven.internal;

import dev.schemadiff.goals.internal.Goals;
import java.io.File;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Reviews what has changed since a git revision, and fails the build for an error. */
@Mojo(name = "review", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class ReviewMojo extends FindingsMojo {
  /** The git revision that has the source as it was before the change. */
  @Parameter(property = "schemadiff.base", defaultValue = "origin/main")
  private String base;

  /** A file or folder to start from, in place of that revision. */
  @Parameter(property = "schemadiff.old")
  private @Nullable File old;

  @Override
  void run(Goals goals) {
    goals.review(path(source), path(reportFile), base, path(old));
  }
}
