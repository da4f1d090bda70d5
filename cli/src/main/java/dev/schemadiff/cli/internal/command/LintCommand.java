package dev.schemadiff.cli.internal.command;

import dev.schemadiff.LintReport;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.cli.internal.connect.Sources;
import dev.schemadiff.cli.internal.terminal.CommandSyntax;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.ExitStatus;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.internal.report.BaselineFile;
import dev.schemadiff.internal.report.FindingsFormat;
import dev.schemadiff.internal.report.FindingsReport;
import dev.schemadiff.model.internal.text.FlagSpelling;

/** {@code schemadiff lint SOURCE}. */
final class LintCommand implements Command {
  @Override
  public void describe(CommandSyntax spec) {
    spec.synopsis("schemadiff lint [options] SOURCE")
        .description("Reports what is wrong with a schema, or what would be on another server.")
        .exitStatus(FindingsOptions.EXIT_STATUS)
        .examples("schemadiff lint db/migration", "schemadiff lint dump.sql --for mysql-8.4");
    Flags.addParameter(spec, "SOURCE", Sources.KINDS);
    FindingsOptions.add(spec);
    Flags.addSwitch(
        spec, "--write-baseline", "Write today's findings to the baseline, in place of a report.");
    CommonOptions.addReading(spec);
  }

  @Override
  public int run(Flags flags, Console console) {
    Sources sources = new Sources(flags, console);
    FindingsFormat format = FindingsFormat.of(flags);
    SchemaDiff schemaDiff = sources.library().schemaDiffWithRules();
    Source source = sources.open(flags.parameters().get(0));
    LintReport result = schemaDiff.lint(source);
    if (flags.has("--write-baseline")) {
      console.warn(result.diagnostics());
      console
          .err()
          .println("schemadiff: " + BaselineFile.write(result, sources.library().baseline()));
      return ExitStatus.SUCCESS;
    }
    return FindingsOptions.print(
        FindingsReport.ofLint(result, source, flags, FlagSpelling.INSTANCE), format, console);
  }
}
