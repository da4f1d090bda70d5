package dev.schemadiff.maven.internal;

import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.Plan;
import dev.schemadiff.Source;
import dev.schemadiff.flyway.FlywayProject;
import dev.schemadiff.flyway.NextMigration;
import dev.schemadiff.flyway.internal.frontend.ConfiguredLibrary;
import dev.schemadiff.internal.settings.Settings;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Code;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.maven.model.Model;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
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

  /** The Spring profiles whose settings for Flyway are read. */
  @Parameter(property = "schemadiff.profiles")
  private List<String> profiles = List.of();

  /** The schema that is wanted: a file, or a folder of files. */
  @Parameter(property = "schemadiff.schema", defaultValue = "${project.basedir}/schema.sql")
  File schema;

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

  @Parameter(defaultValue = "${project.basedir}", readonly = true)
  private File basedir;

  @Parameter(defaultValue = "${project.model}", readonly = true)
  private Model pom;

  @Parameter(defaultValue = "${session.userProperties}", readonly = true)
  private Properties commandLine;

  /** Whether a schema with nothing in it means that all is to be dropped. */
  @Parameter(property = "schemadiff.allowEmpty")
  private @Nullable Boolean allowEmpty;

  abstract void run(ConfiguredLibrary library) throws IOException, MojoFailureException;

  /** Adds the goal's own parameters, under the names of their options. */
  void addParameters(Map<String, @Nullable Object> parameters) {}

  @Override
  public final void execute() throws MojoFailureException {
    try {
      run(library(settings()));
    } catch (SchemaException e) {
      throw new MojoFailureException(MavenSpelling.INSTANCE.text(e), e);
    } catch (IllegalArgumentException | IOException e) {
      throw new MojoFailureException(e.getMessage(), e);
    }
  }

  private Settings settings() {
    Map<String, @Nullable Object> parameters = new HashMap<>();
    parameters.put("--flavor", flavor);
    parameters.put("--sql-mode", sqlMode);
    parameters.put("--server-variable", assignments(serverVariables));
    parameters.put("--definer", definer);
    parameters.put("--include", includes);
    parameters.put("--exclude", excludes);
    parameters.put("--ignore", ignore);
    parameters.put("--partitions", partitions);
    parameters.put("--profile", profiles);
    parameters.put("--skip-migration", skipMigrations);
    parameters.put("--stand-in", standIns);
    parameters.put("--allow-empty", allowEmpty);
    addParameters(parameters);
    Map<String, List<String>> given = new HashMap<>();
    parameters.forEach(
        (name, value) -> {
          List<String> values =
              (value instanceof List<?> list ? list.stream() : Stream.ofNullable(value))
                  .map(String::valueOf)
                  .toList();
          if (!values.isEmpty()) {
            given.put(name, values);
          }
        });
    return new Settings(given, basedir.toPath(), name -> true, this::warn);
  }

  /** Each element of a parameter as NAME=VALUE. Maven gives null for an empty element. */
  static List<String> assignments(Map<String, String> elements) {
    return elements.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + requireNonNullElse(entry.getValue(), ""))
        .toList();
  }

  static void write(File file, String text) throws IOException {
    Files.createDirectories(file.toPath().toAbsolutePath().getParent());
    Files.writeString(file.toPath(), text);
  }

  private ConfiguredLibrary library(Settings settings) {
    Map<String, String> overrides = FlywayPlugin.properties(commandLine);
    placeholders.forEach(
        (name, value) -> overrides.put("placeholders." + name, requireNonNullElse(value, "")));
    Map<String, String> plugin =
        FlywayPlugin.settings(
            pom, message -> settings.warn(Code.UNUSED_SETTING, pom.getPomFile(), message));
    return new ConfiguredLibrary(settings, System.getenv(), plugin, overrides);
  }

  final Path migrations(ConfiguredLibrary library) {
    return migrations == null ? library.migrationsOf(basedir.toPath()) : migrations.toPath();
  }

  /** Whether a folder of migrations is named, or is found. */
  final boolean hasMigrations(ConfiguredLibrary library) {
    return migrations != null || Files.exists(migrations(library));
  }

  final FlywayProject project(ConfiguredLibrary library) {
    return library.project(migrations(library));
  }

  /** The schema that is wanted. */
  final Source schema(ConfiguredLibrary library) {
    return library.source(schema.toPath());
  }

  /** The migrations, whichever tool they are for. */
  final Source history(ConfiguredLibrary library) {
    Path path = migrations(library);
    return library.isForFlyway(path) ? library.project(path).source() : library.source(path);
  }

  /** The statements from a source to the schema. */
  final Plan planFrom(Source from, ConfiguredLibrary library) {
    Plan plan = library.schemaDiff().compare(from, schema(library)).plan();
    plan.diagnostics().forEach(this::warn);
    library.applyFailOn(plan);
    return plan;
  }

  /** Logs the warnings about a migration, and throws if it has what {@code fail-on} names. */
  final void review(ConfiguredLibrary library, NextMigration next) {
    next.diagnostics().forEach(this::warn);
    library.applyFailOn(next.plan());
  }

  final void warn(Diagnostic warning) {
    getLog().warn(MavenSpelling.INSTANCE.text(warning));
  }
}
