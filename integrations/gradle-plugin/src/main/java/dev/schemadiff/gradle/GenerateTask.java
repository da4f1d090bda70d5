package dev.schemadiff.gradle;

import dev.schemadiff.goals.internal.Build;
import dev.schemadiff.goals.internal.Goals;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.UntrackedTask;
import org.gradle.api.tasks.options.Option;

/** Writes the next migration. It is a source file, and so no output that Gradle may clean. */
@UntrackedTask(because = SchemaTask.FINDS_ITS_FILES)
public abstract class GenerateTask extends SchemaTask {
  /** Gradle calls this. */
  public GenerateTask() {}

  /** The migration's description. */
  @Input
  @Optional
  @Option(option = "message", description = "The migration's description.")
  public abstract Property<String> getMessage();

  /** The version to use, if not the next in the folder's numbering. */
  @Input
  @Optional
  @Option(option = "version-number", description = "The migration's version.")
  public abstract Property<String> getVersionNumber();

  /** Whether to write a migration that discards data. */
  @Input
  @Optional
  @Option(option = "allow-destructive", description = "Writes a migration that discards data.")
  public abstract Property<Boolean> getAllowDestructive();

  /** Whether to write the undo migration too. */
  @Input
  @Optional
  @Option(option = "undo", description = "Writes the undo migration too.")
  public abstract Property<Boolean> getUndo();

  /** Whether to write a migration for each statement. */
  @Input
  @Optional
  @Option(option = "split", description = "Writes a migration for each statement.")
  public abstract Property<Boolean> getSplit();

  /** Whether to squash the history into a baseline migration too. */
  @Input
  @Optional
  @Option(option = "baseline", description = "Squashes the history into a baseline migration too.")
  public abstract Property<Boolean> getBaseline();

  @Override
  void addOptions(Build build) {
    build
        .option("--message", getMessage().getOrNull())
        .option("--version-number", getVersionNumber().getOrNull())
        .option("--allow-destructive", getAllowDestructive().getOrNull())
        .option("--undo", getUndo().getOrNull())
        .option("--split", getSplit().getOrNull())
        .option("--baseline", getBaseline().getOrNull());
  }

  @Override
  void run(Goals goals) {
    goals.generate();
  }
}
