package dev.schemadiff.gradle;

import java.util.concurrent.Callable;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.file.FileCollection;
import org.gradle.api.file.RegularFile;
import org.gradle.api.plugins.JavaPluginExtension;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.TaskContainer;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.jvm.toolchain.JavaToolchainService;
import org.gradle.language.base.plugins.LifecycleBasePlugin;

/** The plugin {@code dev.schemadiff}: the {@code schemadiff} block, and a task for each goal. */
public final class SchemaDiffPlugin implements Plugin<Project> {
  /** Gradle calls this. */
  public SchemaDiffPlugin() {}

  @Override
  public void apply(Project project) {
    SchemaDiffExtension block =
        project.getExtensions().create("schemadiff", SchemaDiffExtension.class);
    TaskContainer tasks = project.getTasks();
    tasks.withType(ExportTask.class).configureEach(task -> setDefaults(task, block, project));
    TaskProvider<ExportTask> export =
        register(tasks, "export", ExportTask.class, "Writes the DDL of the entities to a file.");
    Provider<RegularFile> exported =
        block
            .getEntities()
            .filter(packages -> !packages.isEmpty())
            .flatMap(packages -> export.flatMap(ExportTask::getOutput));
    tasks
        .withType(SchemaTask.class)
        .configureEach(
            task -> {
              setDefaults(task, block);
              // A review compares with git, which has no export, so it need not compile.
              Provider<RegularFile> schema = block.getSchema();
              task.getSchema()
                  .convention(task instanceof ReviewTask ? schema : schema.orElse(exported));
              task.getFlywaySettings()
                  .convention(project.provider(() -> FlywayPlugin.settings(project)));
              if (!(task instanceof GenerateTask)) {
                task.mustRunAfter(tasks.withType(GenerateTask.class));
              }
            });
    tasks
        .withType(ReviewTask.class)
        .configureEach(task -> task.getBase().convention("origin/main"));

    register(tasks, "diff", DiffTask.class, "Shows the SQL from the migrations to the schema.");
    register(tasks, "generate", GenerateTask.class, "Writes the next migration.");
    register(tasks, "lint", LintTask.class, "Reports what is wrong with the schema.");
    register(tasks, "review", ReviewTask.class, "Reviews what has changed since a git revision.");
    TaskProvider<CheckTask> check =
        register(tasks, "check", CheckTask.class, "Fails unless the migrations give the schema.");
    project
        .getPlugins()
        .withType(
            LifecycleBasePlugin.class,
            plugin -> tasks.named("check").configure(task -> task.dependsOn(check)));
  }

  private static <T extends Task> TaskProvider<T> register(
      TaskContainer tasks, String goal, Class<T> type, String description) {
    return tasks.register(
        GradleTool.taskName(goal),
        type,
        task -> {
          task.setGroup("schemadiff");
          task.setDescription(description);
        });
  }

  private static void setDefaults(SchemaSettings task, SchemaSettings block) {
    task.getMigrations().convention(block.getMigrations());
    task.getProfiles().convention(block.getProfiles());
    task.getFlavor().convention(block.getFlavor());
    task.getSqlMode().convention(block.getSqlMode());
    task.getServerVariables().convention(block.getServerVariables());
    task.getDefiner().convention(block.getDefiner());
    task.getIncludes().convention(block.getIncludes());
    task.getExcludes().convention(block.getExcludes());
    task.getIgnore().convention(block.getIgnore());
    task.getIgnoreColumns().convention(block.getIgnoreColumns());
    task.getKeep().convention(block.getKeep());
    task.getPartitions().convention(block.getPartitions());
    task.getToday().convention(block.getToday());
    task.getPlaceholders().convention(block.getPlaceholders());
    task.getSkipMigrations().convention(block.getSkipMigrations());
    task.getStandIns().convention(block.getStandIns());
    task.getAllowEmpty().convention(block.getAllowEmpty());
    task.getSkipDestructive().convention(block.getSkipDestructive());
    task.getSeedRows().convention(block.getSeedRows());
  }

  private static void setDefaults(ExportTask task, SchemaDiffExtension block, Project project) {
    task.getEntities().convention(block.getEntities());
    task.getEntityProperties().convention(block.getEntityProperties());
    task.getFlavor().convention(block.getFlavor());
    task.getProfiles().convention(block.getProfiles());
    task.getOutput()
        .convention(project.getLayout().getBuildDirectory().file("schemadiff/entities.sql"));
    project
        .getPluginManager()
        .withPlugin(
            "java",
            plugin -> {
              JavaPluginExtension java =
                  project.getExtensions().getByType(JavaPluginExtension.class);
              SourceSet main = java.getSourceSets().getByName(SourceSet.MAIN_SOURCE_SET_NAME);
              task.getClasspath().from((Callable<FileCollection>) main::getRuntimeClasspath);
              task.getJavaLauncher()
                  .convention(
                      project
                          .getExtensions()
                          .getByType(JavaToolchainService.class)
                          .launcherFor(java.getToolchain()));
            });
  }
}
