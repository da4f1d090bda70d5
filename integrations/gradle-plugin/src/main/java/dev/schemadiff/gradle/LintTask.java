package dev.schemadiff.gradle;

import dev.schemadiff.goals.internal.Build;
import dev.schemadiff.goals.internal.Goals;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.UntrackedTask;
import org.gradle.api.tasks.options.Option;

/** Reports what is wrong with the schema. */
@UntrackedTask(because = SchemaTask.FINDS_ITS_FILES)
public abstract class LintTask extends FindingsTask {
  /** Gradle calls this. */
  public LintTask() {}

  /** Whether to write today's findings to the file of accepted ones, in place of a report. */
  @Input
  @Optional
  @Option(option = "write-baseline", description = "Accepts today's findings.")
  public abstract Property<Boolean> getWriteBaseline();

  @Override
  void addOptions(Build build) {
    super.addOptions(build);
    build.option("--write-baseline", getWriteBaseline().getOrNull());
  }

  @Override
  void run(Goals goals) {
    goals.lint(path(getSource()), path(getReportFile()));
  }
}
