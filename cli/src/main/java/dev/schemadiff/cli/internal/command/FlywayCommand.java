package dev.schemadiff.cli.internal.command;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.cli.internal.connect.Sources;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.ExitStatus;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.flyway.internal.history.History;
import dev.schemadiff.flyway.internal.write.MigrationWriter;
import dev.schemadiff.flyway.internal.write.NextMigration;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Quoting;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** {@code schemadiff flyway FOLDER NEW}. */
final class FlywayCommand implements Command {
  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .customSynopsis("schemadiff flyway [options] FOLDER NEW")
        .description(
            "Writes the Flyway migration that brings FOLDER to the schema NEW, and prints its"
                + " path.")
        .footer(
            "%nExit status: 0 done, 1 --check found a difference, 2 error, 3 refused as"
                + " destructive.",
            "%nExample:", "  schemadiff flyway db/migration schema.sql -m \"add locale\"");
    Flags.addParameter(spec, "FOLDER", "The migrations, or the root of a project that has them.");
    Flags.addParameters(spec, "NEW", "The schema. --baseline can do without.");
    spec.addOption(
        OptionSpec.builder("-m", "--message")
            .type(String.class)
            .paramLabel("TEXT")
            .description("The migration's description.")
            .build());
    Flags.addValue(
        spec,
        "--version-number",
        "VERSION",
        "Use this version, not the next in the folder's numbering.");
    Flags.addSwitch(spec, "--allow-destructive", "Write a migration that discards data.");
    Flags.addSwitch(spec, "--dry-run", "Print the migration, and write nothing.");
    Flags.addSwitch(spec, "--check", "Write nothing, and exit with 1 if FOLDER does not give NEW.");
    Flags.addSwitch(spec, "--undo", "Write the undo migration too.");
    Flags.addSwitch(spec, "--split", "Write a migration for each statement.");
    Flags.addSwitch(spec, "--baseline", "Squash the history into a baseline migration.");
    CommonOptions.addComparing(spec);
    PlanOptions.add(spec);
  }

  @Override
  public int run(Flags flags, Console console) {
    List<String> parameters = flags.parameters();
    if (parameters.size() > 2 || (parameters.size() < 2 && !flags.has("--baseline"))) {
      throw Messages.error(Code.INVALID_SETTING, "flyway takes a FOLDER and one schema, NEW");
    }
    Options options = CommonOptions.read(flags);
    Sources sources = new Sources(flags, console);
    Path folder = flags.resolve(parameters.get(0));
    if (!Files.isDirectory(folder)) {
      throw Messages.error(
          Code.INVALID_SETTING, folder + " is not a folder; create it to start a history");
    }
    Optional<SchemaSource> schema = parameters.stream().skip(1).findFirst().map(sources::open);
    Supplier<NextMigration> plan =
        () -> {
          History history = sources.flyway().open(folder);
          NextMigration next =
              new NextMigration(history, schema.orElseGet(history::replay), options);
          console.warn(next.warnings());
          next.migration().requireNone(PlanOptions.refused(flags));
          return next;
        };
    if (flags.has("--check")) {
      NextMigration next = plan.get();
      console.print(next.migration().script());
      return next.isUpToDate() ? ExitStatus.SUCCESS : ExitStatus.DIFFERENT;
    }
    NextMigration.Request request = NextMigration.Request.of(flags);
    if (flags.has("--dry-run")) {
      console.print(
          plan.get().files(request).entrySet().stream()
              .filter(file -> !file.getKey().endsWith(".conf"))
              .map(file -> Quoting.comment(file.getKey()) + "\n" + file.getValue())
              .collect(joining("\n")));
      return ExitStatus.SUCCESS;
    }
    List<Path> written =
        MigrationWriter.write(
            sources.flyway().destination(folder),
            () -> {
              NextMigration next = plan.get();
              if (!flags.has("--allow-destructive")) {
                next.migration().requireNoLoss("--allow-destructive");
              }
              return next.files(request);
            });
    console.print(
        written.stream()
            .filter(path -> !path.toString().endsWith(".conf"))
            .map(path -> path + "\n")
            .collect(joining()));
    return ExitStatus.SUCCESS;
  }
}
