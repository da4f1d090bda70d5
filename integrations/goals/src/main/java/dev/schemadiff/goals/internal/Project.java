package dev.schemadiff.goals.internal;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.Plan;
import dev.schemadiff.Source;
import dev.schemadiff.flyway.FlywayProject;
import dev.schemadiff.flyway.NextMigration;
import dev.schemadiff.flyway.internal.frontend.ConfiguredLibrary;
import dev.schemadiff.flyway.internal.frontend.RenameDialog;
import dev.schemadiff.internal.settings.Settings;
import dev.schemadiff.jpa.Entities;
import dev.schemadiff.jpa.EntitySchema;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.Flavor;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.SettingName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The migrations and the wanted schema of a build, for one run of a goal. */
final class Project {
  private final Build build;
  private final ConfiguredLibrary library;
  private @Nullable Path schemaPath;

  Project(Build build) {
    this.build = build;
    Map<String, String> overrides = new HashMap<>(build.flywayOverrides);
    build.placeholders.forEach((name, value) -> overrides.put("placeholders." + name, value));
    Settings settings = new Settings(build.options, build.directory, name -> true, this::log);
    this.library =
        new ConfiguredLibrary(settings, build.environment, build.flywayPlugin, overrides);
  }

  ConfiguredLibrary library() {
    return library;
  }

  Path migrations() {
    return build.migrations == null ? library.migrationsOf(build.directory) : build.migrations;
  }

  /** Whether a folder of migrations is named, or is found. */
  boolean hasMigrations() {
    return build.migrations != null || Files.exists(migrations());
  }

  FlywayProject flyway() {
    return library.project(migrations());
  }

  /** The migrations, whichever tool they are for. */
  Source history() {
    return library.isForFlyway(migrations()) ? flyway().source() : library.source(migrations());
  }

  /** Whether the schema that is wanted is that of entities which have yet to be exported. */
  boolean usesEntities() {
    return build.schema == null && build.entities != null;
  }

  /** The schema's file or folder, if it is not that of the entities. */
  Path schemaFile() {
    return requireNonNullElse(build.schema, build.directory.resolve("schema.sql"));
  }

  /**
   * Where the schema that is wanted is. Entities are exported to a file, so that the user can open
   * the line that a message names.
   */
  Path schemaPath() {
    if (schemaPath == null) {
      schemaPath = usesEntities() ? export(null) : schemaFile();
    }
    return schemaPath;
  }

  Source schema() {
    return library.source(schemaPath());
  }

  /** Writes the entities' DDL to a file, by default under the build's output, and returns that. */
  Path export(@Nullable Path output) {
    EntitySchema exported = entities().export();
    exported.diagnostics().forEach(this::log);
    Path file =
        requireNonNullElse(output, build.outputDirectory.resolve("schemadiff/entities.sql"));
    write(file, exported.ddl());
    return file;
  }

  /** The entities with their settings. To get their class path, the project may be compiled. */
  Entities entities() {
    Build.EntitySettings given = build.entities;
    if (given == null) {
      throw Messages.error(
          Code.INVALID_SETTING,
          Messages.PROGRAM,
          "there are no entities to export; name their packages with ",
          SettingName.ENTITY_PACKAGE);
    }
    Settings settings = library.settings();
    Entities entities =
        Entities.onClassPath(given.classPath().get())
            .withDirectory(build.directory)
            .withEnvironment(build.environment);
    entities = given.java().get().map(entities::withJava).orElse(entities);
    entities =
        settings.value("--flavor").map(Flavor::parse).map(entities::withFlavor).orElse(entities);
    for (String name : given.packages()) {
      entities = entities.inPackage(requireNonNullElse(name, "").strip());
    }
    for (String profile : settings.list("--profile")) {
      entities = entities.withProfile(profile);
    }
    for (Map.Entry<String, String> property : given.properties().entrySet()) {
      entities = entities.withProperty(property.getKey(), property.getValue());
    }
    return entities;
  }

  /** For an error in Hibernate's DDL, a further line that says which entities to correct. */
  String entitiesBehind(SchemaException error) {
    Path file = schemaPath;
    if (file == null || !EntitySchema.isExport(file)) {
      return "";
    }
    EntitySchema exported = EntitySchema.read(file);
    String entities =
        error.diagnostics().stream()
            .filter(each -> each.source().equals(Optional.of(file.toString())))
            .flatMap(each -> each.location().stream())
            .flatMap(place -> exported.entitiesAt(place.line()).stream())
            .distinct()
            .collect(joining(", "));
    return entities.isEmpty()
        ? ""
        : "\nHibernate writes this for " + entities + ", so correct the mapping there.";
  }

  /** The statements from a source to the schema. */
  Plan planFrom(Source from) {
    Plan plan = library.schemaDiff().compare(from, schema()).plan();
    plan.diagnostics().forEach(this::log);
    library.applyFailOn(plan);
    return plan;
  }

  /** Lets the user say that what the next migration would drop is renamed. */
  void askAboutRenames(Function<String, Optional<String>> terminal) {
    if (!library.request().isDestructiveAllowed()) {
      RenameDialog.settle(library, terminal, () -> flyway().next(schema()).plan());
    }
  }

  /** Logs the warnings about a migration, and throws if it has what {@code fail-on} names. */
  void review(NextMigration next) {
    next.diagnostics().forEach(this::log);
    library.applyFailOn(next.plan());
  }

  /** What was kept is listed on request, and is no cause for alarm. */
  void log(Diagnostic diagnostic) {
    String text = build.tool.text(diagnostic);
    if (diagnostic.code().equals(Names.word(Code.KEPT))) {
      build.tool.info(text);
    } else {
      build.tool.warn(text);
    }
  }

  static void write(Path file, String text) {
    try {
      Path folder = file.toAbsolutePath().getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.writeString(file, text);
    } catch (IOException e) {
      throw Messages.error(Code.CANNOT_WRITE, file, "this file cannot be written: " + e);
    }
  }
}
