package dev.schemadiff.goals.internal;

import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.Finding;
import dev.schemadiff.LintReport;
import dev.schemadiff.Review;
import dev.schemadiff.Source;
import dev.schemadiff.flyway.internal.frontend.ConfiguredLibrary;
import dev.schemadiff.internal.report.BaselineFile;
import dev.schemadiff.internal.report.FindingsFormat;
import dev.schemadiff.internal.report.FindingsReport;
import dev.schemadiff.internal.settings.Settings;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The goals {@code lint} and {@code review}, which log findings and may write a report. */
final class FindingGoals {
  private final Build build;
  private final BuildTool tool;
  private final Project project;
  private final Settings settings;
  private final @Nullable Path reportFile;

  FindingGoals(Build build, Project project, @Nullable Path reportFile) {
    this.build = build;
    this.tool = build.tool;
    this.project = project;
    this.settings = project.library().settings();
    this.reportFile = reportFile;
  }

  void lint(@Nullable Path source) {
    ConfiguredLibrary library = project.library();
    boolean ofEntities = source == null && project.usesEntities() && !project.hasMigrations();
    Source linted = ofEntities ? project.schema() : library.source(orDefault(source));
    LintReport result = library.schemaDiffWithRules().lint(linted);
    if (settings.has("--write-baseline")) {
      result.diagnostics().forEach(project::log);
      tool.info(BaselineFile.write(result, library.baseline()));
    } else {
      publish(FindingsReport.ofLint(result, linted, settings, tool));
    }
  }

  void review(@Nullable Path source, String base, @Nullable Path old) {
    ConfiguredLibrary library = project.library().forReview();
    Path path = orDefault(source);
    Source to = library.source(path);
    Source from =
        old == null
            ? library.gitSource(inRevision(base, settings.directory().relativize(path)))
            : library.source(old);
    Review review = library.schemaDiffWithRules().review(from, to);
    publish(FindingsReport.ofReview(review, from, to, settings, tool));
  }

  private Path orDefault(@Nullable Path source) {
    if (source != null) {
      return source;
    }
    return project.hasMigrations() || !Files.exists(project.schemaFile())
        ? project.migrations()
        : project.schemaFile();
  }

  private static String inRevision(String revision, Path relative) {
    String path = relative.toString().replace(File.separatorChar, '/');
    return "git:" + revision + ":" + (path.isEmpty() ? "." : path);
  }

  /** Logs a report, writes it if a file or a format is set, and throws if it fails. */
  private void publish(FindingsReport report) {
    FindingsFormat format = FindingsFormat.of(settings);
    report.result().diagnostics().forEach(project::log);
    report.statementTexts().forEach(tool::info);
    report.result().findings().forEach(this::log);
    if (reportFile != null
        || build.options.containsKey("--format")
        || format != FindingsFormat.TEXT) {
      String name = "schemadiff-" + report.command() + "." + format.extension();
      Project.write(
          requireNonNullElse(reportFile, build.outputDirectory.resolve(name)),
          format.render(report));
    }
    if (report.fails()) {
      throw new GoalFailure("The " + report.command() + " has failed: " + report.summary());
    }
    tool.info("The " + report.command() + " has passed: " + report.summary());
  }

  private void log(Finding finding) {
    String text = tool.text(finding);
    switch (finding.level()) {
      case ERROR -> tool.error(text);
      case WARNING -> tool.warn(text);
      default -> tool.info(text);
    }
  }
}
