package dev.schemadiff.maven.internal;

import dev.schemadiff.goals.internal.Build;
import dev.schemadiff.goals.internal.GoalFailure;
import dev.schemadiff.goals.internal.Goals;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.apache.maven.toolchain.ToolchainManager;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/**
 * The parameters that all goals share. One that is not set takes its value from {@code
 * .schemadiff.properties}, so none that has a key there has a default of its own.
 */
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
abstract class SchemaMojo extends AbstractMojo {
  /**
   * The folder of migrations, which for generate must be Flyway's. By default it is found from the
   * project's settings for Flyway, or is src/main/resources/db/migration.
   */
  @Parameter(property = "schemadiff.migrations")
  private @Nullable File migrations;

  /** The Spring profiles whose settings for Flyway and Hibernate are read. */
  @Parameter(property = "schemadiff.profiles")
  private List<String> profiles = List.of();

  /**
   * The schema that is wanted: a file, or a folder of files. One that is set wins over entities.
   */
  @Parameter(property = "schemadiff.schema", defaultValue = "${project.basedir}/schema.sql")
  private File schema;

  /** The server, such as mysql-8.0. */
  @Parameter(property = "schemadiff.flavor")
  private @Nullable String flavor;

  /** The server's sql_mode. */
  @Parameter(property = "schemadiff.sqlMode")
  private @Nullable String sqlMode;

  /** The server variables that change what DDL means, each as an element under its name. */
  @Parameter private Map<String, String> serverVariables = Map.of();

  /** The definer of the views and stored programs that the SQL creates: keep or current. */
  @Parameter(property = "schemadiff.definer")
  private @Nullable String definer;

  /** Patterns of the objects to compare. */
  @Parameter(property = "schemadiff.includes")
  private List<String> includes = List.of();

  /** Patterns of the objects to leave out. */
  @Parameter(property = "schemadiff.excludes")
  private List<String> excludes = List.of();

  /** The attributes to leave out, such as comments or column-order. */
  @Parameter(property = "schemadiff.ignore")
  private List<String> ignore = List.of();

  /** How to compare partitions: keep (the default), rotate, ignore-list or ignore. */
  @Parameter(property = "schemadiff.partitions")
  private @Nullable String partitions;

  /** The values of Flyway's placeholders. */
  @Parameter private Map<String, String> placeholders = Map.of();

  /** The versions of migrations that cannot be replayed, and change no schema. */
  @Parameter(property = "schemadiff.skipMigrations")
  private List<String> skipMigrations = List.of();

  /** Files of the DDL that migrations which cannot be replayed come to, each as VERSION=FILE. */
  @Parameter(property = "schemadiff.standIns")
  private List<String> standIns = List.of();

  /** Whether a schema with nothing in it means that all is to be dropped. */
  @Parameter(property = "schemadiff.allowEmpty")
  private @Nullable Boolean allowEmpty;

  /** The date for rolling partitions and for the rules that look ahead, such as 2030-12-31. */
  @Parameter(property = "schemadiff.today")
  private @Nullable String today;

  /** The packages of the JPA entities that are the schema. */
  @Parameter(property = "schemadiff.entities")
  private List<String> entities = List.of();

  /** Spring's or Hibernate's properties for the entities, each as an element under its name. */
  @Parameter private Map<String, String> entityProperties = Map.of();

  /** The java program that runs Hibernate. By default it is the toolchain's, or Maven's own. */
  @Parameter(property = "schemadiff.jvm")
  private @Nullable File jvm;

  /** Whether to do nothing. */
  @Parameter(property = "schemadiff.skip")
  private boolean skip;

  @Parameter(defaultValue = "${project}", readonly = true)
  private MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true)
  private MavenSession session;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true)
  private MojoExecution execution;

  @Inject private LifecycleExecutor lifecycle;
  @Inject private ProjectDependenciesResolver resolver;
  @Inject private ToolchainManager toolchains;

  abstract void run(Goals goals);

  /** Adds the goal's own parameters, under the names of their options. */
  void addOptions(Build build) {}

  @Override
  public final void execute() throws MojoFailureException {
    if (skip || isBystander()) {
      getLog().info(skip ? "Skipped." : "Skipped: the entities are configured in another module.");
      return;
    }
    try {
      run(new Goals(build()));
    } catch (GoalFailure e) {
      throw new MojoFailureException(e.getMessage(), e);
    }
  }

  /**
   * A goal on the command line runs in every module. So that it can be run from the root, a module
   * with no schema of its own leaves the work to the one that names entities.
   */
  private boolean isBystander() {
    return execution.getSource() == MojoExecution.Source.CLI
        && !hasInput()
        && session.getProjects().stream()
            .anyMatch(each -> !each.equals(project) && namesEntities(each));
  }

  /** Whether this module has anything for the goal to work on. */
  boolean hasInput() {
    boolean hasSchema = !hasDefaultSchema() || schema.exists();
    return hasSchema || !entities.isEmpty() || migrations != null;
  }

  final boolean hasFile(String path) {
    return new File(project.getBasedir(), path).exists();
  }

  private boolean namesEntities(MavenProject module) {
    Plugin plugin = module.getPlugin(execution.getPlugin().getKey());
    return plugin != null
        && plugin.getConfiguration() instanceof Xpp3Dom configuration
        && configuration.getChild("entities") != null;
  }

  private boolean hasDefaultSchema() {
    return schema.equals(new File(project.getBasedir(), "schema.sql"));
  }

  private Build build() {
    MavenTool tool = new MavenTool(getLog(), session.getRequest().isInteractiveMode());
    CompiledProject compiled =
        new CompiledProject(session, project, execution, lifecycle, resolver);
    Build build =
        new Build(project.getBasedir().toPath(), Path.of(project.getBuild().getDirectory()), tool)
            .migrations(path(migrations))
            .schema(hasDefaultSchema() ? null : schema.toPath())
            .entitiesWithLateJava(entities, entityProperties, compiled::classPath, this::java)
            .environment(System.getenv())
            .flywayPlugin(
                FlywayPlugin.settings(
                    project.getModel(),
                    message ->
                        tool.warn(
                            tool.text(
                                Messages.warning(
                                    Code.UNUSED_SETTING, project.getFile(), message)))))
            .flywayOverrides(FlywayPlugin.properties(session.getUserProperties()))
            .placeholders(placeholders)
            .option("--flavor", flavor)
            .option("--sql-mode", sqlMode)
            .option("--server-variable", serverVariables)
            .option("--definer", definer)
            .option("--include", includes)
            .option("--exclude", excludes)
            .option("--ignore", ignore)
            .option("--partitions", partitions)
            .option("--profile", profiles)
            .option("--skip-migration", skipMigrations)
            .option("--stand-in", standIns)
            .option("--allow-empty", allowEmpty)
            .option("--today", today);
    addOptions(build);
    return build;
  }

  /** A toolchain is chosen by a plugin of the build, so it is known only after compilation. */
  private Optional<Path> java() {
    return Optional.ofNullable(path(jvm))
        .or(
            () ->
                Optional.ofNullable(toolchains.getToolchainFromBuildContext("jdk", session))
                    .map(jdk -> jdk.findTool("java"))
                    .map(Path::of));
  }

  static @Nullable Path path(@Nullable File file) {
    return file == null ? null : file.toPath();
  }
}
