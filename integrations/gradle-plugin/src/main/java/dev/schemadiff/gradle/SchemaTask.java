package dev.schemadiff.gradle;

import dev.schemadiff.goals.internal.Build;
import dev.schemadiff.goals.internal.Goals;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.FileCollection;
import org.gradle.api.file.FileSystemLocation;
import org.gradle.api.file.ProjectLayout;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.MapProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.Provider;
import org.gradle.api.provider.ProviderFactory;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;
import org.gradle.api.tasks.options.Option;
import org.jspecify.annotations.Nullable;

/** A task that reads the migrations and the schema. */
@UntrackedTask(because = SchemaTask.FINDS_ITS_FILES)
public abstract class SchemaTask extends DefaultTask implements SchemaSettings {
  /**
   * Flyway's settings may lie in other modules, the home folder or the environment, and they name
   * more files. A task that was wrongly up to date would pass a change without its migration.
   */
  static final String FINDS_ITS_FILES =
      "Only a run shows which files and variables Flyway's settings lead to";

  SchemaTask() {}

  /** The tables and columns that have a new name, each as OLD=NEW or TABLE.OLD=NEW. */
  @Input
  @Option(option = "rename", description = "A new name: OLD=NEW or TABLE.OLD=NEW.")
  public abstract ListProperty<String> getRename();

  /** The values that existing rows get in new required columns, each as TABLE.COLUMN=EXPRESSION. */
  @Input
  @Option(
      option = "backfill",
      description = "The value for existing rows: TABLE.COLUMN=EXPRESSION.")
  public abstract ListProperty<String> getBackfill();

  /** Whether to name each thing that is kept although the schema does not mention it. */
  @Input
  @Optional
  @Option(
      option = "list-kept",
      description = "Names what stays although the schema does not mention it.")
  public abstract Property<Boolean> getListKept();

  /** The settings of Flyway's own plugin, without {@code flyway.} before their names. */
  @Internal
  public abstract MapProperty<String, String> getFlywaySettings();

  /** Gradle supplies this. */
  @Inject
  protected abstract ProjectLayout getLayout();

  /** Gradle supplies this. */
  @Inject
  protected abstract ProviderFactory getProviders();

  /** The files that are named, so that Gradle first runs the tasks that make them. */
  @InputFiles
  @PathSensitive(PathSensitivity.RELATIVE)
  protected FileCollection getNamedFiles() {
    Callable<List<?>> named = () -> locations().filter(Provider::isPresent).toList();
    return getLayout().files(named);
  }

  Stream<Provider<? extends FileSystemLocation>> locations() {
    return Stream.of(getMigrations(), getSchema());
  }

  /** Adds the task's own settings. */
  void addOptions(Build build) {}

  abstract void run(Goals goals);

  /** Does the task's work. */
  @TaskAction
  public final void run() {
    Build build =
        GradleTool.build(this, getLayout())
            .migrations(path(getMigrations()))
            .schema(path(getSchema()))
            .flywayPlugin(getFlywaySettings().get())
            .flywayOverrides(FlywayPlugin.properties(getProviders()))
            .placeholders(getPlaceholders().get())
            .option("--profile", getProfiles().getOrNull())
            .option("--flavor", getFlavor().getOrNull())
            .option("--sql-mode", getSqlMode().getOrNull())
            .option("--server-variable", getServerVariables().getOrNull())
            .option("--definer", getDefiner().getOrNull())
            .option("--include", getIncludes().getOrNull())
            .option("--exclude", getExcludes().getOrNull())
            .option("--ignore", getIgnore().getOrNull())
            .option("--ignore-column", getIgnoreColumns().getOrNull())
            .option("--keep", getKeep().getOrNull())
            .option("--partitions", getPartitions().getOrNull())
            .option("--today", getToday().getOrNull())
            .option("--skip-migration", getSkipMigrations().getOrNull())
            .option("--stand-in", getStandIns().getOrNull())
            .option("--allow-empty", getAllowEmpty().getOrNull())
            .option("--skip-destructive", getSkipDestructive().getOrNull())
            .option("--seed-rows", getSeedRows().getOrNull())
            .option("--rename", getRename().getOrNull())
            .option("--backfill", getBackfill().getOrNull())
            .option("--list-kept", getListKept().getOrNull());
    addOptions(build);
    run(new Goals(build));
  }

  static @Nullable Path path(Provider<? extends FileSystemLocation> location) {
    return location.isPresent() ? location.get().getAsFile().toPath() : null;
  }
}
