package dev.schemadiff.gradle;

import dev.schemadiff.goals.internal.Build;
import dev.schemadiff.goals.internal.Goals;
import java.io.File;
import javax.inject.Inject;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.FileCollection;
import org.gradle.api.file.ProjectLayout;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.MapProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.IgnoreEmptyDirectories;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.Nested;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.OutputFile;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.options.Option;
import org.gradle.jvm.toolchain.JavaLauncher;

/** Writes the DDL of the JPA entities to a file, which the other tasks then read as the schema. */
@CacheableTask
public abstract class ExportTask extends DefaultTask {
  /** Gradle calls this. */
  public ExportTask() {}

  /** The packages of the entities. */
  @Input
  public abstract ListProperty<String> getEntities();

  /** Settings for Hibernate that win over the application's, as spring.jpa.* or hibernate.*. */
  @Input
  public abstract MapProperty<String, String> getEntityProperties();

  /** The server, such as mysql-8.0. */
  @Input
  @Optional
  public abstract Property<String> getFlavor();

  /** The Spring profiles whose settings are read. */
  @Input
  public abstract ListProperty<String> getProfiles();

  /** The entities, their Hibernate and their settings. By default the main runtime class path. */
  @Internal
  public abstract ConfigurableFileCollection getClasspath();

  /** The Java that runs Hibernate. By default the project's toolchain. */
  @Nested
  @Optional
  public abstract Property<JavaLauncher> getJavaLauncher();

  /** The file to write. By default build/schemadiff/entities.sql. */
  @OutputFile
  @Option(option = "output", description = "The file to write.")
  public abstract RegularFileProperty getOutput();

  /** Gradle supplies this. */
  @Inject
  protected abstract ProjectLayout getLayout();

  /** The jars of the class path. */
  @Classpath
  protected FileCollection getJars() {
    return getClasspath().filter(File::isFile);
  }

  /** The rest of the class path without the migrations, as a new one is no reason to export. */
  @InputFiles
  @IgnoreEmptyDirectories
  @PathSensitive(PathSensitivity.RELATIVE)
  protected FileCollection getClassesAndResources() {
    return getClasspath()
        .filter(File::isDirectory)
        .getAsFileTree()
        .matching(files -> files.exclude("**/*__*.sql", "**/schemadiff-entities.txt"));
  }

  /**
   * The settings that Hibernate will get. Spring's files may import other files and refer to any
   * variable, so this result is the input, and not the places that it comes from.
   */
  @Input
  protected String getResolvedSettings() {
    return new Goals(build()).exportSettings();
  }

  /** Does the task's work. */
  @TaskAction
  public final void run() {
    new Goals(build()).export(SchemaTask.path(getOutput()));
  }

  private Build build() {
    return GradleTool.build(this, getLayout())
        .option("--flavor", getFlavor().getOrNull())
        .option("--profile", getProfiles().get())
        .entities(
            getEntities().get(),
            getEntityProperties().get(),
            () ->
                getClasspath().getFiles().stream().filter(File::exists).map(File::toPath).toList(),
            SchemaTask.path(getJavaLauncher().map(JavaLauncher::getExecutablePath)));
  }
}
