package dev.schemadiff.maven.internal;

import dev.schemadiff.LintReport;
import dev.schemadiff.Source;
import dev.schemadiff.flyway.internal.frontend.ConfiguredLibrary;
import dev.schemadiff.internal.report.BaselineFile;
import dev.schemadiff.internal.report.FindingsReport;
import dev.schemadiff.internal.settings.Settings;
import java.io.IOException;
import java.util.Map;
import org.apache.maven.plugin.MojoFailureException;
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
  void addParameters(Map<String, @Nullable Object> parameters) {
    super.addParameters(parameters);
    parameters.put("--write-baseline", writeBaseline);
  }

  @Override
  void run(ConfiguredLibrary library) throws IOException, MojoFailureException {
    Settings settings = library.settings();
    Source linted = library.source(source(library));
    LintReport result = library.schemaDiffWithRules().lint(linted);
    if (settings.has("--write-baseline")) {
      result.diagnostics().forEach(this::warn);
      getLog().info(BaselineFile.write(result, library.baseline()));
    } else {
      publish(FindingsReport.ofLint(result, linted, settings, MavenSpelling.INSTANCE), settings);
    }
  }
}
