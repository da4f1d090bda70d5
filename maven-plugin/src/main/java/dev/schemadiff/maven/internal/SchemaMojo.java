package dev.schemadiff.maven.internal;

import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.Ignore;
import dev.schemadiff.PartitionMode;
import dev.schemadiff.flyway.internal.FlywayFolders;
import dev.schemadiff.flyway.internal.NextMigration;
import dev.schemadiff.internal.read.NamePattern;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.source.Scripts;
import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** The parameters that all goals share. */
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
abstract class SchemaMojo extends AbstractMojo {
  /** The folder of Flyway migrations. */
  @Parameter(
      property = "schemadiff.migrations",
      defaultValue = "${project.basedir}/src/main/resources/db/migration")
  File migrations;

  /** The schema that is wanted: a file, or a folder of files. */
  @Parameter(property = "schemadiff.schema", defaultValue = "${project.basedir}/schema.sql")
  File schema;

  /** The server, such as mysql-8.0. */
  @Parameter(property = "schemadiff.flavor")
  private @Nullable String flavor;

  /** Patterns of the objects to compare. */
  @Parameter(property = "schemadiff.includes")
  private List<String> includes = List.of();

  /** Patterns of the objects to leave out. */
  @Parameter(property = "schemadiff.excludes")
  private List<String> excludes = List.of();

  /** The attributes to leave out, such as comments or column-order. */
  @Parameter(property = "schemadiff.ignore")
  private List<String> ignore = List.of();

  /** How to compare partitions: keep, rotate, ignore-list or ignore. */
  @Parameter(property = "schemadiff.partitions", defaultValue = "keep")
  private String partitions;

  /** The values of Flyway's placeholders. */
  @Parameter private Map<String, String> placeholders = Map.of();

  /** The versions of migrations that cannot be replayed, and change no schema. */
  @Parameter(property = "schemadiff.skipMigrations")
  private List<String> skipMigrations = List.of();

  @Parameter(defaultValue = "${project.basedir}", readonly = true)
  private File basedir;

  /** Whether a schema with nothing in it means that all is to be dropped. */
  @Parameter(property = "schemadiff.allowEmpty")
  private boolean allowEmpty;

  abstract void run() throws IOException, MojoFailureException;

  @Override
  public final void execute() throws MojoFailureException {
    try {
      run();
    } catch (SchemaException | IllegalArgumentException | IOException e) {
      throw new MojoFailureException(e.getMessage(), e);
    }
  }

  final Options options() {
    Options.Builder options = new Options.Builder();
    options.flavor = flavor == null ? null : Flavor.parse(flavor);
    options.partitions = PartitionMode.valueOf(constant(partitions));
    ignore.forEach(word -> options.ignored.add(Ignore.valueOf(constant(word))));
    includes.forEach(pattern -> options.included.add(NamePattern.parse(pattern)));
    excludes.forEach(pattern -> options.excluded.add(NamePattern.parse(pattern)));
    options.allowEmpty = allowEmpty;
    return options.build();
  }

  final FlywayFolders folders() {
    Map<String, String> settings = new HashMap<>();
    placeholders.forEach(
        (name, value) -> settings.put("placeholders." + name, requireNonNullElse(value, "")));
    return new FlywayFolders(basedir.toPath(), System.getenv(), settings, skipMigrations);
  }

  final NextMigration plan() {
    NextMigration next =
        new NextMigration(
            folders().open(migrations.toPath()), Scripts.of(schema.toPath()), options());
    next.warnings().forEach(getLog()::warn);
    return next;
  }

  private static String constant(String word) {
    return word.toUpperCase(Locale.ROOT).replace('-', '_');
  }
}
