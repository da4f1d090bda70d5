package dev.schemadiff.gradle;

import dev.schemadiff.goals.internal.Build;
import java.util.stream.Stream;
import org.gradle.api.file.FileSystemLocation;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.MapProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.OutputFile;
import org.gradle.api.tasks.UntrackedTask;
import org.gradle.api.tasks.options.Option;

/** A task that reports findings, and fails the build for an error. */
@UntrackedTask(because = SchemaTask.FINDS_ITS_FILES)
public abstract class FindingsTask extends SchemaTask {
  FindingsTask() {}

  /** The file or folder to look at. By default the migrations, or the schema if there are none. */
  @Internal
  @Option(option = "source", description = "The file or folder to look at.")
  public abstract RegularFileProperty getSource();

  /** The server to which an upgrade is planned, such as mysql-8.4. */
  @Input
  @Optional
  @Option(option = "target", description = "The server to which an upgrade is planned.")
  public abstract Property<String> getTarget();

  /** The level from which a finding fails the build: note, warning, error (the default) or off. */
  @Input
  @Optional
  @Option(option = "fail-level", description = "The level from which a finding fails the build.")
  public abstract Property<String> getFailLevel();

  /** The levels of rules, and their options. */
  @Input
  public abstract MapProperty<String, String> getRules();

  /** The file of accepted findings. */
  @Internal
  public abstract RegularFileProperty getLintBaseline();

  /** The format of a report beside the log: text, markdown, sarif, github, junit or json. */
  @Input
  @Optional
  @Option(option = "format", description = "The format of a report beside the log.")
  public abstract Property<String> getFormat();

  /** The file for that report. By default one such as build/schemadiff-lint.sarif. */
  @OutputFile
  @Optional
  @Option(option = "report-file", description = "The file for the report.")
  public abstract RegularFileProperty getReportFile();

  @Override
  Stream<Provider<? extends FileSystemLocation>> locations() {
    return Stream.concat(super.locations(), Stream.of(getSource(), getLintBaseline()));
  }

  @Override
  void addOptions(Build build) {
    build
        .option("--for", getTarget().getOrNull())
        .option("--fail-level", getFailLevel().getOrNull())
        .option("--rule", getRules().getOrNull())
        .option("--baseline", path(getLintBaseline()))
        .option("--format", getFormat().getOrNull());
  }
}
