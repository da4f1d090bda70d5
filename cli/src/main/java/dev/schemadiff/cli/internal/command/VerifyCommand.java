package dev.schemadiff.cli.internal.command;

import dev.schemadiff.Plan;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.cli.internal.connect.ServerUrl;
import dev.schemadiff.cli.internal.connect.Sources;
import dev.schemadiff.cli.internal.terminal.CommandSyntax;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.ExitStatus;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.internal.frontend.LiveServer;
import dev.schemadiff.model.internal.live.Queries;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.List;

/** {@code schemadiff verify OLD NEW --on URL}. */
final class VerifyCommand implements Command {
  @Override
  public void describe(CommandSyntax spec) {
    spec.synopsis("schemadiff verify [options] OLD NEW --on URL")
        .description("Rehearses the plan in scratch databases, and removes them.")
        .exitStatus("0 the plan gives NEW, 1 it is refused or does not, 2 error.")
        .examples("schemadiff verify old.sql new.sql --on mysql://root@localhost");
    Flags.addParameter(spec, "OLD", Sources.KINDS);
    Flags.addParameter(spec, "NEW", "The same.");
    Flags.addValue(
        spec,
        "--on",
        "URL",
        "The server to rehearse on. The account needs all privileges on schemadiff_%.");
    CommonOptions.addComparing(spec);
  }

  @Override
  public int run(Flags flags, Console console) {
    Sources sources = new Sources(flags, console);
    ServerUrl url =
        sources.primaryOf(
            sources.requireServer(
                flags
                    .value("--on")
                    .orElseThrow(
                        () ->
                            Messages.error(
                                Code.INVALID_SETTING,
                                "verify needs a server, given with --on URL")),
                "--on"));
    Source from = sources.open(flags.parameters().get(0));
    Source to = sources.open(flags.parameters().get(1));
    return sources.connected(
        url,
        connection -> {
          String version = new Queries(connection).version();
          SchemaDiff schemaDiff = sources.library().schemaDiff();
          if (flags.value("--flavor").isEmpty()) {
            schemaDiff = LiveServer.flavor(version).map(schemaDiff::withFlavor).orElse(schemaDiff);
          }
          Plan plan = schemaDiff.compare(from, to).plan();
          console.warn(plan.diagnostics());
          List<String> faults = LiveServer.verify(plan, connection, () -> sources.connect(url));
          faults.forEach(fault -> console.print(Quoting.oneLine(fault) + "\n"));
          if (faults.isEmpty()) {
            console.print(Quoting.oneLine("The plan gives " + to + " on " + version) + "\n");
          }
          return faults.isEmpty() ? ExitStatus.SUCCESS : ExitStatus.DIFFERENT;
        });
  }
}
