package dev.schemadiff.maven.internal;

import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.Finding;
import dev.schemadiff.flyway.internal.frontend.ConfiguredLibrary;
import dev.schemadiff.internal.report.FindingsFormat;
import dev.schemadiff.internal.report.FindingsReport;
import dev.schemadiff.internal.settings.Settings;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * What the goals {@code lint} and {@code review} share. A parameter that is set for the whole
 * plugin reaches every goal, so none here has the name of another goal's {@code baseline} or {@code
 * output}.
 */
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
abstract class FindingsMojo extends SchemaMojo {
  /** The file or folder to look at. By default the migrations, or the schema if there are none. */
  @Parameter(property = "schemadiff.source")
  private @Nullable File source;

  /** The server to which an upgrade is planned, such as mysql-8.4. */
  @Parameter(property = "schemadiff.target")
  private @Nullable String target;

  /** The level from which a finding fails the build: note, warning, error (the default) or off. */
  @Parameter(property = "schemadiff.failLevel")
  private @Nullable String failLevel;

  /** The levels of rules, and their options, each as an element under its name. */
  @Parameter private Map<String, String> rules = Map.of();

  /** The file of accepted findings. */
  @Parameter(property = "schemadiff.lintBaseline")
  private @Nullable File lintBaseline;

  /** The date for the rules that look ahead, such as 2030-12-31. */
  @Parameter(property = "schemadiff.today")
  private @Nullable String today;

  /** The format of a report beside the log: text, markdown, sarif, github, junit or json. */
  @Parameter(property = "schemadiff.format")
  private @Nullable String format;

  /** The file for that report. By default one such as target/schemadiff-lint.sarif. */
  @Parameter(property = "schemadiff.reportFile")
  private @Nullable File reportFile;

  @Parameter(defaultValue = "${project.build.directory}", readonly = true)
  private File buildDirectory;

  @Override
  void addParameters(Map<String, @Nullable Object> parameters) {
    parameters.put("--for", target);
    parameters.put("--fail-level", failLevel);
    parameters.put("--rule", assignments(rules));
    parameters.put("--baseline", lintBaseline);
    parameters.put("--today", today);
    parameters.put("--format", format);
  }

  final Path source(ConfiguredLibrary library) {
    if (source != null) {
      return source.toPath();
    }
    return hasMigrations(library) || !schema.exists() ? migrations(library) : schema.toPath();
  }

  /** Logs a report, writes it if a file or a format is set, and throws if it fails. */
  final void publish(FindingsReport report, Settings settings)
      throws IOException, MojoFailureException {
    FindingsFormat chosen = FindingsFormat.of(settings);
    report.result().diagnostics().forEach(this::warn);
    report.statementTexts().forEach(getLog()::info);
    report.result().findings().forEach(this::log);
    if (reportFile != null || format != null || chosen != FindingsFormat.TEXT) {
      String name = "schemadiff-" + report.command() + "." + chosen.extension();
      write(requireNonNullElse(reportFile, new File(buildDirectory, name)), chosen.render(report));
    }
    if (report.fails()) {
      throw new MojoFailureException(
          "The " + report.command() + " has failed: " + report.summary());
    }
    getLog().info("The " + report.command() + " has passed: " + report.summary());
  }

  private void log(Finding finding) {
    String text = MavenSpelling.INSTANCE.text(finding);
    switch (finding.level()) {
      case ERROR -> getLog().error(text);
      case WARNING -> getLog().warn(text);
      default -> getLog().info(text);
    }
  }
}
