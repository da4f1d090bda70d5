package dev.schemadiff.cli.internal.command;

import dev.schemadiff.cli.internal.connect.Sources;
import dev.schemadiff.cli.internal.terminal.CommandSyntax;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.ExitStatus;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.internal.frontend.PulledFiles;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.nio.file.Path;

/** {@code schemadiff pull LIVE PATH}. */
final class PullCommand implements Command {
  @Override
  public void describe(CommandSyntax spec) {
    spec.synopsis("schemadiff pull [options] LIVE PATH")
        .description(
            "Brings the schema file or folder PATH up to LIVE, and prints the paths that it has"
                + " changed. It edits only what differs.")
        .exitStatus("0 done, 2 error, 3 refused for uncommitted changes.")
        .examples("schemadiff pull --dry-run mysql://app@db.example/shop schema");
    Flags.addParameter(spec, "LIVE", Sources.KINDS);
    Flags.addParameter(
        spec,
        "PATH",
        "A schema file or folder. One that does not exist is started: a file if the name ends in"
            + " .sql, and else a folder.");
    Flags.addSwitch(spec, "--dry-run", "Print the patch, and write nothing.");
    Flags.addSwitch(spec, "--force", "Edit and remove files that have uncommitted changes too.");
    CommonOptions.addDifferences(spec);
  }

  @Override
  public int run(Flags flags, Console console) {
    Sources sources = new Sources(flags, console);
    Path path = path(flags.parameters().get(1), flags);
    PulledFiles files =
        PulledFiles.of(
            sources.library().schemaDiff(),
            sources.open(flags.parameters().get(0)),
            path,
            flags,
            sources.library()::source);
    boolean isDryRun = flags.has("--dry-run");
    if (!isDryRun) {
      files.write(flags.has("--force"));
    }
    console.warn(files.diagnostics());
    if (isDryRun) {
      console.print(files.patch(flags.directory(), console::warn));
    } else {
      console.printPaths(files.paths());
    }
    if (!files.paths().isEmpty()) {
      console.err().println("schemadiff: " + files.summary() + (isDryRun ? " (dry run)" : ""));
    }
    return ExitStatus.SUCCESS;
  }

  /** The argument is not quoted in the error, as a URL may hold a password. */
  private static Path path(String argument, Flags flags) {
    if (argument.matches("(?s)-?|(git|env|jdbc):.*|\\w+://.*")) {
      throw Messages.error(
          Code.INVALID_SETTING,
          "the second argument of pull is the file or folder to edit; the database comes first");
    }
    return flags.resolve(argument);
  }
}
