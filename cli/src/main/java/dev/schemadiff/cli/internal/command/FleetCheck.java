package dev.schemadiff.cli.internal.command;

import dev.schemadiff.Plan;
import dev.schemadiff.Source;
import dev.schemadiff.cli.internal.connect.ServerUrl;
import dev.schemadiff.cli.internal.connect.Sources;
import dev.schemadiff.cli.internal.report.SharedTexts;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.ExitStatus;
import dev.schemadiff.internal.frontend.RowCount;
import java.util.List;
import java.util.Optional;

/** {@code schemadiff check} with a fleet as LIVE. It prints only the counts that are not zero. */
final class FleetCheck {
  private final Fleet fleet;
  private final Source wanted;
  private final boolean printsQueries;
  private final Console console;

  FleetCheck(Fleet fleet, Sources sources, Console console) {
    this.fleet = fleet;
    this.wanted = Fleet.wanted(sources);
    this.printsQueries = sources.flags().has("--print");
    this.console = console;
  }

  int run() {
    List<TargetResult<Printout>> results = fleet.each(this::count);
    SharedTexts entries = Printout.gather(results, console);
    console.print(entries.render());
    if (printsQueries) {
      return TargetResult.worstStatus(results);
    }
    int failed = (int) results.stream().filter(result -> result.error().isPresent()).count();
    console.err().println("schemadiff: " + verdict(entries.targetCount(), failed));
    if (failed > 0) {
      return TargetResult.worstStatus(results);
    }
    return entries.size() == 0 ? ExitStatus.SUCCESS : ExitStatus.REFUSED;
  }

  private String verdict(int blocked, int failed) {
    return "no row is in the way in %d of %s"
            .formatted(fleet.size() - blocked - failed, SharedTexts.counted(fleet.size(), "target"))
        + (blocked == 0 ? "" : "; in " + blocked + ", a count is not zero or could not be taken")
        + (failed == 0 ? "" : "; " + failed + " could not be checked");
  }

  private Printout count(Fleet.Member member) {
    Sources sources = member.sources();
    Optional<ServerUrl> url =
        printsQueries ? Optional.empty() : Optional.of(member.requireServer("check"));
    int seconds = CheckCommand.timeLimit(sources.flags());
    Plan plan = sources.library().schemaDiff().compare(member.read(), wanted).plan();
    StringBuilder entries = new StringBuilder();
    for (RowCount count : RowCount.allOf(plan)) {
      Optional<String> rows =
          url.map(
              server -> sources.connected(server, connection -> count.take(connection, seconds)));
      if (!rows.equals(Optional.of("0"))) {
        entries.append(CheckCommand.entry(count, rows.map(number -> ": " + number).orElse("")));
      }
    }
    return new Printout(entries.toString(), plan.diagnostics());
  }
}
