package dev.schemadiff.cli.internal.command;

import dev.schemadiff.Plan;
import dev.schemadiff.cli.internal.connect.ServerUrl;
import dev.schemadiff.cli.internal.connect.Sources;
import dev.schemadiff.cli.internal.terminal.CommandSyntax;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.ExitStatus;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.internal.frontend.RowCount;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.List;
import java.util.Optional;

/** {@code schemadiff check LIVE NEW}. */
final class CheckCommand implements Command {

  @Override
  public void describe(CommandSyntax spec) {
    spec.synopsis("schemadiff check [options] LIVE NEW")
        .description(
            "Counts the rows that the migration to NEW would fail on, alter or discard. It only"
                + " reads.")
        .exitStatus(
            "0 no row is in the way, 2 error, 3 some are or a count could not be" + " taken.")
        .examples("schemadiff check mysql://reader@replica/shop schema.sql");
    Flags.addParameter(
        spec, "LIVE", "A URL such as mysql://user@host/db, or env:NAME. With --print, any source.");
    Flags.addParameter(spec, "NEW", Sources.KINDS);
    Flags.addSwitch(spec, "--print", "Print the queries, and run none.");
    addTimeLimit(spec);
    Fleet.addOptions(spec);
    PlanOptions.addSkipping(spec);
    CommonOptions.addComparing(spec);
  }

  @Override
  public int run(Flags flags, Console console) {
    String live = flags.parameters().get(0);
    Sources sources = new Sources(flags, console);
    Optional<Fleet> fleet = Fleet.ofFirstParameter(sources, console);
    if (fleet.isPresent()) {
      return new FleetCheck(fleet.get(), sources, console).run();
    }
    Optional<ServerUrl> url = sources.server(live);
    if (!flags.has("--print") && url.isEmpty()) {
      sources.requireNoBareEnvironment(live);
      throw Messages.error(
          Code.INVALID_SETTING,
          "check needs a URL to count rows in; --print gives the queries for files");
    }
    int seconds = timeLimit(flags);
    Plan plan =
        sources
            .library()
            .schemaDiff()
            .compare(sources.open(live), sources.open(flags.parameters().get(1)))
            .plan();
    List<RowCount> counts = RowCount.allOf(plan);
    console.warn(plan.diagnostics());
    if (flags.has("--print")) {
      counts.forEach(count -> console.print(entry(count, "")));
      return ExitStatus.SUCCESS;
    }
    int blocked = 0;
    for (RowCount count : counts) {
      // Each count has a connection of its own, so that one which times out does not end the
      // others.
      String result =
          sources.connected(url.orElseThrow(), connection -> count.take(connection, seconds));
      console.print(entry(count, ": " + result));
      blocked += result.equals("0") ? 0 : 1;
    }
    String verdict =
        blocked == 0
            ? "no row is in the way"
            : blocked + " of " + counts.size() + " counts are not zero, or could not be taken";
    console.err().println("schemadiff: " + verdict);
    return blocked == 0 ? ExitStatus.SUCCESS : ExitStatus.REFUSED;
  }

  static String entry(RowCount count, String result) {
    return Quoting.comment(count.description() + result) + "\n" + count.sql() + ";\n\n";
  }

  static void addTimeLimit(CommandSyntax spec) {
    Flags.addValue(
        spec,
        "--time-limit",
        "SECONDS",
        "For each query. Default: " + RowCount.DEFAULT_SECONDS + ".");
  }

  /** In seconds. */
  static int timeLimit(Flags flags) {
    return flags.number("--time-limit", RowCount.DEFAULT_SECONDS);
  }
}
