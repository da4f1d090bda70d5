package dev.schemadiff.maven.internal;

import dev.schemadiff.goals.internal.Build;
import java.io.File;
import java.util.Map;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * What the goals {@code lint} and {@code review} share. A parameter that is set for the whole
 * plugin reaches every goal, so none here has the name of another goal's {@code baseline} or {@code
 * output}.
 */
abstract class FindingsMojo extends SchemaMojo {
  /** The file or folder to look at. By default the migrations, or the schema if there are none. */
  @Parameter(property = "schemadiff.source")
  @Nullable File source;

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

  /** The format of a report beside the log: text, markdown, sarif, github, junit or json. */
  @Parameter(property = "schemadiff.format")
  private @Nullable String format;

  /** The file for that report. By default one such as target/schemadiff-lint.sarif. */
  @Parameter(property = "schemadiff.reportFile")
  @Nullable File reportFile;

  @Override
  boolean hasInput() {
    return super.hasInput() || source != null || hasFile("src/main/resources/db/migration");
  }

  @Override
  void addOptions(Build build) {
    build
        .option("--for", target)
        .option("--fail-level", failLevel)
        .option("--rule", rules)
        .option("--baseline", lintBaseline)
        .option("--format", format);
  }
}
