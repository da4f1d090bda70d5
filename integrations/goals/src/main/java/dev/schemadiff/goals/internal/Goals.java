package dev.schemadiff.goals.internal;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.Plan;
import dev.schemadiff.flyway.NextMigration;
import dev.schemadiff.jpa.EntitySchema;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Quoting;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What each goal does. A goal that fails throws {@link GoalFailure}. */
public final class Goals {
  private final Build build;
  private final BuildTool tool;

  public Goals(Build build) {
    this.build = build;
    this.tool = build.tool;
  }

  /**
   * Shows the SQL that leads to the schema.
   *
   * @param old the schema to start from, if not that of the migrations
   * @param output a file for the SQL, instead of the log
   */
  public void diff(@Nullable Path old, @Nullable Path output) {
    run(
        project -> {
          Plan plan =
              project.planFrom(old == null ? project.history() : project.library().source(old));
          if (output == null) {
            tool.info(plan.isEmpty() ? "The schemas are the same." : "\n" + plan.toSql());
          } else {
            Project.write(output, plan.toSql());
          }
        });
  }

  /** Writes the next migration. */
  public void generate() {
    run(
        project -> {
          tool.terminal().ifPresent(project::askAboutRenames);
          List<Path> written =
              project
                  .flyway()
                  .writeNext(project.schema(), project.library().request(), project::review);
          written.forEach(path -> tool.info("Wrote " + path));
          if (written.isEmpty()) {
            tool.info("There is no migration to write.");
          }
        });
  }

  /** Fails unless the migrations give the schema. */
  public void check() {
    run(
        project -> {
          if (project.library().isForFlyway(project.migrations())) {
            NextMigration next = project.flyway().next(project.schema());
            project.review(next);
            if (!next.isUpToDate()) {
              throw behind(project.schemaPath(), "run " + tool.goal("generate"), next.plan());
            }
          } else {
            Plan missing = project.planFrom(project.history());
            if (!missing.isEmpty()) {
              throw behind(project.schemaPath(), "add one with this SQL", missing);
            }
          }
        });
  }

  private static GoalFailure behind(Path schema, String cure, Plan missing) {
    if (!EntitySchema.isExport(schema)) {
      return new GoalFailure(
          "The migrations do not give " + schema + "; " + cure + ".\n" + missing.toSql());
    }
    String changes =
        EntitySchema.read(schema).describe(missing).stream()
            .map(line -> "  " + Quoting.oneLine(line) + "\n")
            .collect(joining());
    return new GoalFailure(
        "The migrations and the entities disagree; "
            + cure
            + ".\n"
            + changes
            + "\n"
            + missing.toSql());
  }

  /**
   * Writes the entities' DDL to a file, by default {@code schemadiff/entities.sql} in the output.
   */
  public void export(@Nullable Path output) {
    run(project -> tool.info("Wrote " + project.export(output)));
  }

  /**
   * What an export depends on beside the class path, for a build tool that skips one if nothing has
   * changed. If the settings are wrong, it is the error, which the export will then throw.
   */
  public String exportSettings() {
    try {
      return new Project(build).entities().settingsFingerprint();
    } catch (SchemaException | IllegalArgumentException e) {
      return String.valueOf(e.getMessage());
    }
  }

  /**
   * Reports what is wrong with a schema.
   *
   * @param source by default the migrations, or the wanted schema if there are none
   * @param reportFile by default one such as {@code schemadiff-lint.sarif} in the output
   */
  public void lint(@Nullable Path source, @Nullable Path reportFile) {
    run(project -> new FindingGoals(build, project, reportFile).lint(source));
  }

  /**
   * Reviews what has changed in a source, whose default is as for {@link #lint}.
   *
   * @param base the git revision that has the source as it was
   * @param old a file or folder to start from, in place of that revision
   */
  public void review(
      @Nullable Path source, @Nullable Path reportFile, String base, @Nullable Path old) {
    run(project -> new FindingGoals(build, project, reportFile).review(source, base, old));
  }

  private void run(Consumer<Project> goal) {
    Project project = null;
    try {
      project = new Project(build);
      goal.accept(project);
    } catch (SchemaException e) {
      // As a cause, the error would be shown a second time, in the library's words.
      GoalFailure failure =
          new GoalFailure(tool.text(e) + (project == null ? "" : project.entitiesBehind(e)));
      failure.addSuppressed(e);
      throw failure;
    } catch (IllegalArgumentException e) {
      throw new GoalFailure(String.valueOf(e.getMessage()), e);
    }
  }
}
