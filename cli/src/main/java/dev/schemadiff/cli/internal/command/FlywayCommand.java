package dev.schemadiff.cli.internal.command;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.Plan;
import dev.schemadiff.Source;
import dev.schemadiff.cli.internal.connect.Sources;
import dev.schemadiff.cli.internal.terminal.CommandSyntax;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.ExitStatus;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.flyway.FlywayProject;
import dev.schemadiff.flyway.NextMigration;
import dev.schemadiff.flyway.internal.frontend.ConfiguredLibrary;
import dev.schemadiff.internal.frontend.PlanText;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Quoting;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** {@code schemadiff flyway FOLDER NEW}. */
final class FlywayCommand implements Command {
  @Override
  public void describe(CommandSyntax spec) {
    spec.synopsis("schemadiff flyway [options] FOLDER NEW")
        .description(
            "Writes the Flyway migration that brings FOLDER to the schema NEW, and prints its"
                + " path.")
        .exitStatus("0 done, 1 --check found a difference, 2 error, 3 refused as" + " destructive.")
        .examples("schemadiff flyway db/migration schema.sql -m \"add locale\"");
    Flags.addParameter(spec, "FOLDER", "The migrations, or the root of a project that has them.");
    Flags.addParameters(spec, "NEW", "The schema. --baseline can do without.");
    Flags.addValue(spec, "-m", "--message", "TEXT", "The migration's description.");
    Flags.addValue(
        spec,
        "--version-number",
        "VERSION",
        "Use this version, not the next in the folder's numbering.");
    Flags.addSwitch(spec, "--allow-destructive", "Write a migration that discards data.");
    Flags.addSwitch(
        spec,
        "--allow-expired",
        "Drop the partitions that a @partitions hint has expired, and no other data.");
    Flags.addSwitch(spec, "--dry-run", "Print the migration, and write nothing.");
    Flags.addSwitch(spec, "--check", "Write nothing, and exit with 1 if FOLDER does not give NEW.");
    Flags.addSwitch(spec, "--undo", "Write the undo migration too.");
    Flags.addSwitch(spec, "--split", "Write a migration for each statement.");
    Flags.addSwitch(spec, "--baseline", "Squash the history into a baseline migration.");
    PlanOptions.add(spec);
    CommonOptions.addComparing(spec);
  }

  @Override
  public int run(Flags flags, Console console) {
    List<String> parameters = flags.parameters();
    if (parameters.size() > 2 || (parameters.size() < 2 && !flags.has("--baseline"))) {
      throw Messages.error(Code.INVALID_SETTING, "flyway takes a FOLDER and one schema, NEW");
    }
    Sources sources = new Sources(flags, console);
    ConfiguredLibrary library = sources.library();
    Path folder = flags.resolve(parameters.get(0));
    requireFolder(folder);
    Source schema =
        parameters.size() == 2 ? sources.open(parameters.get(1)) : library.project(folder).source();
    if (RenameQuestions.areWanted(flags.has("--allow-destructive"), flags, console)) {
      RenameQuestions.settle(library, console, () -> library.project(folder).next(schema).plan());
    }
    FlywayProject project = library.project(folder);
    List<Plan> reviewed = new ArrayList<>();
    Consumer<NextMigration> review =
        next -> {
          console.warn(next.diagnostics());
          library.applyFailOn(next.plan());
          reviewed.add(next.plan());
        };
    if (!flags.has("--check") && !flags.has("--dry-run")) {
      List<Path> written =
          project.writeNext(
              schema,
              library.request(),
              review.andThen(next -> library.requireExpiryAllowed(next.plan())));
      console.printPaths(written.stream().filter(path -> isScript(path.toString())).toList());
      reviewed.forEach(plan -> summarize(plan, console));
      return ExitStatus.SUCCESS;
    }
    NextMigration next = project.next(schema);
    review.accept(next);
    if (flags.has("--check")) {
      console.printPlan(next.plan().toSql());
      summarize(next.plan(), console);
      return next.isUpToDate() ? ExitStatus.SUCCESS : ExitStatus.DIFFERENT;
    }
    console.print(
        next.files(library.request()).entrySet().stream()
            .filter(file -> isScript(file.getKey()))
            .map(file -> Quoting.comment(file.getKey()) + "\n" + file.getValue())
            .collect(joining("\n")));
    summarize(next.plan(), console);
    return ExitStatus.SUCCESS;
  }

  private static void requireFolder(Path folder) {
    if (Files.isDirectory(folder)) {
      return;
    }
    String cure =
        Files.exists(folder) || folder.toString().endsWith(".sql")
            ? "the folder of migrations comes first, and the schema second"
            : "create it to start a history";
    throw Messages.error(Code.INVALID_SETTING, folder + " is not a folder; " + cure);
  }

  private static void summarize(Plan plan, Console console) {
    if (!plan.isEmpty()) {
      console.err().println("schemadiff: " + PlanText.summary(plan));
    }
  }

  /** A script may come with a file of Flyway's settings for it, which is not shown. */
  private static boolean isScript(String name) {
    return !name.endsWith(".conf");
  }
}
