package dev.schemadiff.cli.internal;

import dev.schemadiff.NormalizedSchema;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;

/** {@code schemadiff show SOURCE}. */
final class ShowCommand implements Command {
  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .customSynopsis("schemadiff show [options] SOURCE")
        .description("Prints a schema as the server would store it.")
        .footer("%nExample:", "  schemadiff show --explain schema.sql");
    Flags.addParameter(
        spec, "SOURCE", "A file of SQL, a folder of such files, or - for the standard input.");
    CommonOptions.addReading(spec);
    Flags.addSwitch(
        spec, "--explain", "Start with a comment for each silent change, with its line.");
    Flags.addValue(
        spec, "--out-dir", "DIR", "Write a file for each object into DIR, and print their paths.");
    Flags.addSwitch(spec, "--overwrite", "Let --out-dir replace files that exist.");
  }

  @Override
  public int run(Flags flags, Console console) {
    Optional<String> folder = flags.value("--out-dir");
    if (folder.isPresent() && flags.has("--explain")) {
      throw Console.failure("--explain does not go with --out-dir");
    }
    NormalizedSchema schema =
        CommonOptions.configure(flags).show(new Sources(console).open(flags.parameters().get(0)));
    console.warn(schema.warnings());
    if (folder.isPresent()) {
      console.print(
          OutputFolder.write(
              Path.of(folder.get()), schema.toFiles(), flags.has("--overwrite"), console));
    } else {
      console.print(flags.has("--explain") ? schema.toExplainedSql() : schema.toSql());
    }
    return ExitStatus.SUCCESS;
  }
}
