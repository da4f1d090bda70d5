package dev.schemadiff.cli.internal.command;

import dev.schemadiff.Drift;
import dev.schemadiff.Plan;
import dev.schemadiff.Source;
import dev.schemadiff.cli.internal.connect.ServerUrl;
import dev.schemadiff.cli.internal.connect.Sources;
import dev.schemadiff.cli.internal.report.ChangeMarkdown;
import dev.schemadiff.cli.internal.report.Report;
import dev.schemadiff.cli.internal.report.Target;
import dev.schemadiff.cli.internal.terminal.CommandSyntax;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.ExitStatus;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.flyway.internal.frontend.ConfiguredLibrary;
import dev.schemadiff.internal.frontend.LiveServer;
import dev.schemadiff.internal.frontend.PlanText;
import dev.schemadiff.internal.online.OnlineTool;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code schemadiff OLD NEW}. */
final class DiffCommand implements Command {
  @Override
  public void describe(CommandSyntax spec) {
    spec.synopsis("schemadiff [diff] [options] OLD NEW")
        .description("Prints the SQL that turns the schema OLD into the schema NEW.")
        .exitStatus("0 no difference, 1 differences, 2 error, 3 refused by --fail-on.")
        .examples("schemadiff --flavor mysql-8.0 old.sql new.sql");
    Flags.addParameter(spec, "OLD", Sources.KINDS);
    Flags.addParameter(spec, "NEW", "The same.");
    Flags.addValue(
        spec,
        "--format",
        "FORMAT",
        "sql (the default), "
            + Flags.words(Report.Format.class)
            + ", "
            + Flags.words(OnlineTool.class)
            + ".");
    PlanOptions.add(spec);
    CommonOptions.addComparing(spec);
    Fleet.addOptions(spec);
    Flags.addSwitch(spec, "--exit-zero", "Exit with 0 when there are differences too.");
  }

  @Override
  public int run(Flags flags, Console console) {
    Sources sources = new Sources(flags, console);
    String format = FindingsOptions.formatOfOtherCommand(flags).orElse("sql");
    Optional<Fleet> fleet = Fleet.ofFirstParameter(sources, console);
    if (fleet.isPresent()) {
      return new FleetDiff(fleet.get(), sources, console).run(format);
    }
    Run run = new Run(sources, console, flags.parameters().get(0), flags.parameters().get(1));
    Plan plan =
        switch (format) {
          case "sql" -> run.printScript();
          case "gh-ost" -> run.printOnlineScript(OnlineTool.GH_OST);
          case "pt-osc" -> run.printOnlineScript(OnlineTool.PT_OSC);
          default -> run.printReport(Flags.choice(Report.Format.class, "--format", format));
        };
    if (plan.isEmpty()) {
      return ExitStatus.SUCCESS;
    }
    console.err().println("schemadiff: " + PlanText.summary(plan));
    return flags.has("--exit-zero") ? ExitStatus.SUCCESS : ExitStatus.DIFFERENT;
  }

  /** One comparison of two arguments. Each way to print it returns the plan. */
  private record Run(Sources sources, Console console, String oldArgument, String newArgument) {
    Plan printScript() {
      Plan plan = runnablePlan();
      console.printPlan(plan.toSql());
      return plan;
    }

    Plan printOnlineScript(OnlineTool tool) {
      Plan plan = runnablePlan();
      if (!plan.isEmpty()) {
        Optional<ServerUrl> url = oldUrl().map(sources::primaryOf);
        url.flatMap(sources::sslMode)
            .ifPresent(mode -> console.warn(List.of(tlsWarning(mode, tool))));
        PlanText.ShellScript script =
            PlanText.forOnlineTool(plan, tool, url.map(ServerUrl::login).orElse(Map.of()));
        console.warn(script.warnings());
        console.print(script.text());
      }
      return plan;
    }

    /** A report takes NEW as what is expected of OLD. */
    Plan printReport(Report.Format format) {
      Source actual = sources.open(oldArgument);
      Source expected = sources.open(newArgument);
      Drift drift = sources.library().differences(expected, actual);
      sources.library().requireAcceptedDefinitions(drift.repair());
      review(drift.repair());
      Plan plan = withTableSizes(drift.repair());
      if (format == Report.Format.MARKDOWN) {
        console.print(ChangeMarkdown.render(actual, expected, drift.differences(), plan));
      } else if (!plan.isEmpty() || format != Report.Format.TEXT) {
        Target target = Target.of(actual, drift.differences(), plan, List.of());
        console.print(
            new Report(expected.toString(), List.of(target))
                .renderAsChange(format, console.hasColour()));
      }
      return plan;
    }

    private Plan runnablePlan() {
      Source old = sources.open(oldArgument);
      Source next = sources.open(newArgument);
      ConfiguredLibrary library = sources.library();
      Plan plan =
          RenameQuestions.settle(
              library, console, () -> library.schemaDiff().compare(old, next).plan());
      review(plan);
      console.warn(plan.requireRunnable());
      return withTableSizes(plan);
    }

    private void review(Plan plan) {
      console.warn(plan.diagnostics());
      sources.library().applyFailOn(plan);
    }

    private Plan withTableSizes(Plan plan) {
      return oldUrl()
          .filter(url -> LiveServer.needsTableSizes(plan))
          .map(url -> sources.connected(url, plan::withTableSizes))
          .orElse(plan);
    }

    private Optional<ServerUrl> oldUrl() {
      return sources.server(oldArgument);
    }
  }

  private static Diagnostic tlsWarning(String mode, OnlineTool tool) {
    return Messages.warning(
        Code.ONLINE_TOOL,
        "schemadiff",
        "OLD was read with TLS ("
            + mode
            + "), which the script does not ask for; put the TLS settings in its option file"
            + (tool == OnlineTool.GH_OST ? ", and pass it --ssl for gh-ost" : ""));
  }
}
