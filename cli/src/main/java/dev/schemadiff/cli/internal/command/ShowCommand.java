package dev.schemadiff.cli.internal.command;

import dev.schemadiff.NormalizedSchema;
import dev.schemadiff.cli.internal.connect.Sources;
import dev.schemadiff.cli.internal.terminal.CommandSyntax;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.ExitStatus;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.internal.frontend.OutputFolder;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.nio.file.Path;
import java.util.Optional;

/** {@code schemadiff show SOURCE}. */
final class ShowCommand implements Command {
  @Override
  public void describe(CommandSyntax spec) {
    spec.synopsis("schemadiff show [options] SOURCE")
        .description("Prints a schema as the server would store it.")
        .examples("schemadiff show --explain schema.sql");
    Flags.addParameter(spec, "SOURCE", Sources.KINDS);
    CommonOptions.addReading(spec);
    Flags.addSwitch(
        spec, "--explain", "Start with a comment for each silent change, with its line.");
    Flags.addValue(
        spec, "--out-dir", "DIR", "Write a file for each object into DIR, and print their paths.");
    Flags.addSwitch(spec, "--overwrite", "Let --out-dir replace files that exist.");
  }

  @Override
  public int run(Flags flags, Console console) {
    Optional<Path> folder = flags.path("--out-dir");
    if (folder.isPresent() && flags.has("--explain")) {
      throw Messages.error(Code.INVALID_SETTING, "--explain does not go with --out-dir");
    }
    Sources sources = new Sources(flags, console);
    NormalizedSchema schema =
        sources.library().schemaDiff().show(sources.open(flags.parameters().get(0)));
    console.warn(schema.diagnostics());
    if (folder.isPresent()) {
      boolean isWhole = flags.list("--include").isEmpty() && flags.list("--exclude").isEmpty();
      console.printPaths(
          OutputFolder.write(
              schema, folder.get(), flags.has("--overwrite"), isWhole, console::warn));
    } else {
      console.print(flags.has("--explain") ? schema.toExplainedSql() : schema.toSql());
    }
    return ExitStatus.SUCCESS;
  }
}
