package dev.schemadiff.junit;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.Change;
import dev.schemadiff.Drift;
import dev.schemadiff.Finding;
import dev.schemadiff.Level;
import dev.schemadiff.LintReport;
import dev.schemadiff.Plan;
import dev.schemadiff.Source;
import dev.schemadiff.flyway.FlywayDrift;
import dev.schemadiff.flyway.FlywayProject;
import dev.schemadiff.flyway.NextMigration;
import dev.schemadiff.flyway.internal.frontend.ConfiguredLibrary;
import dev.schemadiff.internal.settings.ProjectFile;
import dev.schemadiff.internal.settings.Settings;
import dev.schemadiff.jpa.Entities;
import dev.schemadiff.jpa.EntitySchema;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.Flavor;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.live.Queries;
import dev.schemadiff.model.internal.text.Names;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Assertions on a project's migrations or on a schema. Only {@link #hasNoDriftIn} needs a database.
 *
 * <pre>{@code
 * assertThatMigrations().matchesEntities();
 * assertThatMigrations().matches(Path.of("schema.sql")).hasNoLintErrors();
 * assertThatMigrations().hasNoDriftIn(dataSource);
 * }</pre>
 *
 * <p>One that does not hold throws an {@link AssertionError} with the differences and the SQL. If a
 * source cannot be read, it throws {@link IllegalStateException}. The options are those of the
 * project's {@code .schemadiff.properties}, so that a test agrees with the build. An instance is
 * immutable.
 */
public final class SchemaAssert {
  /** The folder from which relative paths and the project's file are found. */
  private final Path directory;

  /** Null for the migrations of the project in {@link #directory}. */
  private final @Nullable Path path;

  private final boolean isMigrations;
  private final Map<String, List<String>> options;

  private SchemaAssert(
      Path directory,
      @Nullable Path path,
      boolean isMigrations,
      Map<String, List<String>> options) {
    this.directory = directory;
    this.path = path;
    this.isMigrations = isMigrations;
    this.options = options;
  }

  /** The Flyway migrations of the project in the current folder, wherever its settings put them. */
  public static SchemaAssert assertThatMigrations() {
    return new SchemaAssert(Path.of(""), null, true, Map.of());
  }

  /** The migrations in a folder, which are Flyway's or another tool's. */
  public static SchemaAssert assertThatMigrations(Path folder) {
    return new SchemaAssert(Path.of(""), folder, true, Map.of());
  }

  /** The schema in a file of SQL, or in a folder of such files. */
  public static SchemaAssert assertThatSchema(Path schema) {
    return new SchemaAssert(Path.of(""), schema, false, Map.of());
  }

  /**
   * Takes this folder for the current one: the project, its {@code .schemadiff.properties} and
   * relative paths are found from there.
   */
  public SchemaAssert inDirectory(Path other) {
    return new SchemaAssert(other, path, isMigrations, options);
  }

  /**
   * Gives an option as a flag of the command line would, as in {@code withOption("exclude",
   * "tmp_*", "audit")} or {@code withOption("flavor", "mariadb-11.8")}. It wins over the project's
   * file.
   *
   * @param values the items of a list, or none to turn a switch on
   * @throws IllegalArgumentException if there is no such option
   */
  public SchemaAssert withOption(String name, String... values) {
    if (!ProjectFile.KEYS.contains(name)) {
      throw new IllegalArgumentException(
          "there is no option "
              + quote(name)
              + Names.nearest(name, ProjectFile.KEYS)
                  .map(near -> "; did you mean " + quote(near) + "?")
                  .orElse(""));
    }
    Map<String, List<String>> all = new HashMap<>(options);
    all.merge(
        "--" + name,
        values.length == 0 ? List.of("true") : List.of(values),
        (earlier, more) -> Stream.concat(earlier.stream(), more.stream()).toList());
    return new SchemaAssert(directory, path, isMigrations, all);
  }

  /** Asserts that no migration is needed to reach the schema in a file or folder. */
  public SchemaAssert matches(Path schema) {
    return checked(
        run ->
            run.requireSame(
                run.library.source(directory.resolve(schema)),
                schema.toString(),
                SchemaAssert::changes));
  }

  /**
   * Asserts that no migration is needed for the JPA entities on the class path. What they do not
   * mention, such as a hand-made index, is no difference.
   *
   * @param packages those of the entities, or none for those that a Spring Boot application scans
   */
  public SchemaAssert matchesEntities(String... packages) {
    return checked(
        run -> {
          Settings settings = run.library.settings();
          Entities entities = Entities.onClassPath().withDirectory(directory);
          entities =
              settings
                  .value("--flavor")
                  .map(Flavor::parse)
                  .map(entities::withFlavor)
                  .orElse(entities);
          for (String name : packages) {
            entities = entities.inPackage(name);
          }
          for (String profile : settings.list("--profile")) {
            entities = entities.withProfile(profile);
          }
          run.requireSame(entities);
        });
  }

  /** As {@link #matchesEntities(String...)}, for entities with settings of their own. */
  public SchemaAssert matchesEntities(Entities entities) {
    return checked(run -> run.requireSame(entities));
  }

  /**
   * Asserts that the current database of a data source has this schema. For Flyway's migrations
   * that is the schema of those which it has applied, and none of them may have failed or been
   * edited. The database is only read.
   */
  public SchemaAssert hasNoDriftIn(DataSource database) {
    return checked(
        run -> {
          try (Connection connection = database.getConnection()) {
            run.requireNoDrift(connection);
          } catch (SQLException e) {
            throw new IllegalStateException("cannot connect: " + Queries.message(e), e);
          }
        });
  }

  /** Asserts that the rules of {@code lint} find no error, other than those of a baseline. */
  public SchemaAssert hasNoLintErrors() {
    return checked(Run::requireNoLintErrors);
  }

  private SchemaAssert checked(Consumer<Run> assertion) {
    try {
      Run run = new Run();
      assertion.accept(run);
      for (Diagnostic warning : run.warnings()) {
        System.err.println(OptionSpelling.INSTANCE.text(warning));
      }
      return this;
    } catch (SchemaException e) {
      throw new IllegalStateException(OptionSpelling.INSTANCE.text(e), e);
    }
  }

  private static List<String> changes(Plan plan) {
    return plan.steps().stream()
        .flatMap(step -> step.changes().stream())
        .map(Change::description)
        .distinct()
        .toList();
  }

  /** One assertion, with the files as they are now. */
  private final class Run {
    private final List<Diagnostic> warnings = new ArrayList<>();
    private final ConfiguredLibrary library;
    private final Path subject;

    Run() {
      // A project that puts off its destructive changes still differs by them.
      Settings settings =
          new Settings(
              options, directory, name -> !name.equals("--skip-destructive"), warnings::add);
      library = new ConfiguredLibrary(settings, System.getenv(), Map.of(), Map.of());
      subject =
          path == null ? library.migrationsOf(directory.toAbsolutePath()) : directory.resolve(path);
    }

    List<Diagnostic> warnings() {
      return warnings.stream().distinct().toList();
    }

    private Optional<FlywayProject> flyway() {
      return isMigrations && library.isForFlyway(subject)
          ? Optional.of(library.project(subject))
          : Optional.empty();
    }

    private Source source() {
      return flyway().map(FlywayProject::source).orElseGet(() -> library.source(subject));
    }

    private String title() {
      return isMigrations ? "the migrations" : String.valueOf(path);
    }

    void requireSame(Entities entities) {
      EntitySchema exported = entities.export();
      warnings.addAll(exported.diagnostics());
      requireSame(exported.source(), "the entities", exported::describe);
    }

    void requireSame(Source wanted, String wantedTitle, Function<Plan, List<String>> describe) {
      Optional<NextMigration> next = flyway().map(project -> project.next(wanted));
      Plan plan =
          next.map(NextMigration::plan)
              .orElseGet(() -> library.schemaDiff().compare(source(), wanted).plan());
      warnings.addAll(next.map(NextMigration::diagnostics).orElseGet(plan::diagnostics));
      if (!next.map(NextMigration::isUpToDate).orElseGet(plan::isEmpty)) {
        throw new Failure(
                "Expected " + title() + " to match " + wantedTitle + ", but this is missing:")
            .listing(describe.apply(plan))
            .withSql("This SQL makes the change:", plan)
            .error(warnings());
      }
    }

    void requireNoDrift(Connection connection) {
      Optional<FlywayDrift> applied = flyway().map(project -> project.drift(connection));
      Drift drift =
          applied
              .map(FlywayDrift::schema)
              .orElseGet(() -> library.schemaDiff().drift(source(), Source.of(connection)));
      warnings.addAll(drift.diagnostics());
      List<String> faults =
          applied.stream()
              .flatMap(history -> history.migrations().stream())
              .filter(migration -> migration.state().isFault())
              .map(migration -> migration.script() + ": " + Names.word(migration.state()))
              .toList();
      if (!drift.isEmpty() || !faults.isEmpty()) {
        throw new Failure("The database has drifted from " + title() + ":")
            .listing(faults)
            .listing(
                drift.differences().stream()
                    .flatMap(difference -> difference.sentences().stream())
                    .toList())
            .withSql("This SQL repairs it:", drift.repair())
            .error(warnings());
      }
    }

    void requireNoLintErrors() {
      LintReport report = library.schemaDiffWithRules().lint(source());
      warnings.addAll(report.diagnostics());
      if (warnings.stream().anyMatch(warning -> warning.code().equals("empty-schema"))) {
        throw new Failure("Expected a schema to lint in " + title() + ", but there is none.")
            .error(warnings());
      }
      List<Finding> errors =
          report.findings().stream().filter(finding -> finding.level() == Level.ERROR).toList();
      if (!errors.isEmpty()) {
        Failure failure =
            new Failure(
                "Expected no lint errors in " + title() + ", but found " + errors.size() + ":");
        errors.forEach(error -> failure.withText(OptionSpelling.INSTANCE.text(error)));
        throw failure.error(warnings());
      }
    }
  }
}
