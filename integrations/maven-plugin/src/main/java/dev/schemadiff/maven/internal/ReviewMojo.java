package dev.schemadiff.maven.internal;

import dev.schemadiff.Review;
import dev.schemadiff.Source;
import dev.schemadiff.flyway.internal.frontend.ConfiguredLibrary;
import dev.schemadiff.internal.report.FindingsReport;
import dev.schemadiff.internal.settings.Settings;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.maven.plugin.MojoFailureException;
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
  void run(ConfiguredLibrary configured) throws IOException, MojoFailureException {
    ConfiguredLibrary library = configured.forReview();
    Settings settings = library.settings();
    Path path = source(library);
    Source to = library.source(path);
    Source from =
        old == null
            ? library.gitSource(inBase(settings.directory().relativize(path)))
            : library.source(old.toPath());
    Review review = library.schemaDiffWithRules().review(from, to);
    publish(FindingsReport.ofReview(review, from, to, settings, MavenSpelling.INSTANCE), settings);
  }

  private String inBase(Path relative) {
    String path = relative.toString().replace(File.separatorChar, '/');
    return "git:" + base + ":" + (path.isEmpty() ? "." : path);
  }
}
