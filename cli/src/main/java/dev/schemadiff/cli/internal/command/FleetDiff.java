package dev.schemadiff.cli.internal.command;

import dev.schemadiff.Drift;
import dev.schemadiff.Plan;
import dev.schemadiff.Source;
import dev.schemadiff.cli.internal.connect.Sources;
import dev.schemadiff.cli.internal.report.Report;
import dev.schemadiff.cli.internal.report.SharedTexts;
import dev.schemadiff.cli.internal.report.Target;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.ExitStatus;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.flyway.internal.frontend.ConfiguredLibrary;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.List;
import java.util.stream.Stream;

/** {@code schemadiff diff} with a fleet as OLD. */
final class FleetDiff {
  private final Fleet fleet;
  private final Source wanted;
  private final Flags flags;
  private final Console console;

  FleetDiff(Fleet fleet, Sources sources, Console console) {
    this.fleet = fleet;
    this.wanted = Fleet.wanted(sources);
    this.flags = sources.flags();
    this.console = console;
  }

  int run(String format) {
    return switch (format) {
      case "sql" -> printScripts();
      case "gh-ost", "pt-osc" ->
          throw Messages.error(
              Code.INVALID_SETTING,
              "a script for %s is for one database; for a fleet, use apply --with %s"
                  .formatted(format, format));
      default -> printReport(Flags.choice(Report.Format.class, "--format", format));
    };
  }

  /** As for one database, there is no SQL after an error or a refusal. */
  private int printScripts() {
    List<TargetResult<Printout>> results = fleet.each(this::script);
    SharedTexts scripts = Printout.gather(results, console);
    if (TargetResult.worstStatus(results) != ExitStatus.SUCCESS) {
      return TargetResult.worstStatus(results);
    }
    if (scripts.size() > 0) {
      console.printPlan(
          Quoting.comment(
                  "Each plan is for the targets above it alone. `schemadiff apply` runs them.")
              + "\n\n"
              + scripts.render());
      console.err().println("schemadiff: " + fleet.summary(scripts));
    }
    return status(scripts.size() == 0);
  }

  private Printout script(Fleet.Member member) {
    ConfiguredLibrary library = member.sources().library();
    Plan plan = library.schemaDiff().compare(member.read(), wanted).plan();
    library.applyFailOn(plan);
    return new Printout(
        SharedTexts.withoutSources(plan.toSql()),
        Stream.concat(plan.diagnostics().stream(), plan.requireRunnable().stream()).toList());
  }

  /** A report has a place for a target that cannot be read. */
  private int printReport(Report.Format format) {
    List<TargetResult<Target>> results = fleet.each(this::compare);
    Report report = FleetDrift.report(wanted, results);
    report.warnings().forEach(console.err()::println);
    TargetResult.printErrors(results, console);
    boolean isRefused = results.stream().anyMatch(result -> result.status() == ExitStatus.REFUSED);
    boolean isQuiet = format == Report.Format.TEXT && report.allMatch();
    if (!isRefused && !isQuiet) {
      console.print(report.renderAsChange(format, console.hasColour()));
    }
    return report.failed().isEmpty()
        ? status(report.allMatch())
        : TargetResult.worstStatus(results);
  }

  private Target compare(Fleet.Member member) {
    ConfiguredLibrary library = member.sources().library();
    Source actual = member.read();
    Drift drift = library.differences(wanted, actual);
    library.requireAcceptedDefinitions(drift.repair());
    library.applyFailOn(drift.repair());
    return Target.of(actual, drift.differences(), drift.repair(), List.of());
  }

  private int status(boolean allMatch) {
    return allMatch || flags.has("--exit-zero") ? ExitStatus.SUCCESS : ExitStatus.DIFFERENT;
  }
}
