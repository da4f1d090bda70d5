package dev.schemadiff.cli.internal;

import dev.schemadiff.Plan;
import dev.schemadiff.SchemaDiff;
import picocli.CommandLine.Model.CommandSpec;

/** {@code schemadiff OLD NEW}. */
final class DiffCommand implements Command {
  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .customSynopsis("schemadiff [options] OLD NEW", "       schemadiff show [options] SOURCE")
        .description("Prints the SQL that turns the schema OLD into the schema NEW.")
        .footer(
            "%nExit status: 0 no difference, 1 differences, 2 error.",
            "%nExample:", "  schemadiff --flavor mysql-8.0 old.sql new.sql");
    Flags.addParameter(
        spec, "OLD", "A file of SQL, a folder of such files, or - for the standard input.");
    Flags.addParameter(spec, "NEW", "The same.");
    CommonOptions.addComparing(spec);
    Flags.addSwitch(spec, "--exit-zero", "Exit with 0 when there are differences too.");
  }

  @Override
  public int run(Flags flags, Console console) {
    SchemaDiff diff = CommonOptions.configure(flags);
    Sources sources = new Sources(console);
    Plan plan =
        diff.diff(sources.open(flags.parameters().get(0)), sources.open(flags.parameters().get(1)));
    console.warn(plan.warnings());
    console.print(plan.toSql());
    return plan.isEmpty() || flags.has("--exit-zero") ? ExitStatus.SUCCESS : ExitStatus.DIFFERENT;
  }
}
