package dev.schemadiff.cli.internal.command;

import static dev.schemadiff.model.internal.flavor.Capability.MAX_STATEMENT_TIME;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.cli.internal.connect.ServerUrl;
import dev.schemadiff.cli.internal.connect.Sources;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.ExitStatus;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.assess.risk.Probe;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.live.Queries;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Quoting;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;

/** {@code schemadiff check LIVE NEW}. */
final class CheckCommand implements Command {
  private static final int DEFAULT_SECONDS = 30;

  /** Warnings of a SELECT that strict mode makes errors of an ALTER TABLE. */
  private static final Map<String, String> STRICT_ERRORS =
      Map.of(
          "1292", "a value that does not convert",
          "1365", "a division by zero",
          "1411", "an argument that a function refuses",
          "1441", "a date out of range",
          "3020", "the logarithm of a number that is not positive");

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .customSynopsis("schemadiff check [options] LIVE NEW")
        .description(
            "Counts the rows that the migration to NEW would fail on, alter or discard. It only"
                + " reads.")
        .footer(
            "%nExit status: 0 no row is in the way, 2 error, 3 some are or a count could not be"
                + " taken.",
            "%nExample:", "  schemadiff check mysql://reader@replica/shop schema.sql");
    Flags.addParameter(
        spec, "LIVE", "A URL such as mysql://user@host/db. With --print, any source.");
    Flags.addParameter(spec, "NEW", Sources.KINDS);
    Flags.addSwitch(spec, "--print", "Print the queries, and run none.");
    Flags.addValue(
        spec, "--time-limit", "SECONDS", "For each query. Default: " + DEFAULT_SECONDS + ".");
    CommonOptions.addComparing(spec);
  }

  @Override
  public int run(Flags flags, Console console) {
    String live = flags.parameters().get(0);
    if (!flags.has("--print") && !ServerUrl.isUrl(live)) {
      throw Messages.error(
          Code.INVALID_SETTING,
          "check needs a URL to count rows in; --print gives the queries for files");
    }
    int seconds = flags.number("--time-limit", DEFAULT_SECONDS);
    Sources sources = new Sources(flags, console);
    Comparison comparison =
        Comparison.of(
            sources.open(live), sources.open(flags.parameters().get(1)), CommonOptions.read(flags));
    List<Probe> probes = Probe.of(comparison, Migration.of(comparison, false).steps());
    console.warn(comparison.warnings());
    if (flags.has("--print")) {
      probes.forEach(probe -> console.print(entry(probe, "")));
      return ExitStatus.SUCCESS;
    }
    int blocked = 0;
    for (Probe probe : probes) {
      String count = count(probe, comparison, sources, ServerUrl.parse(live), seconds);
      console.print(entry(probe, ": " + count));
      blocked += count.equals("0") ? 0 : 1;
    }
    console
        .err()
        .println(
            "schemadiff: "
                + (blocked == 0
                    ? "no row is in the way"
                    : blocked
                        + " of "
                        + probes.size()
                        + " counts are not zero, or could not be taken"));
    return blocked == 0 ? ExitStatus.SUCCESS : ExitStatus.REFUSED;
  }

  /** The warning's own text is left out, as it quotes a row's value. */
  private static Optional<String> warned(Queries queries) throws SQLException {
    return queries.text("SHOW WARNINGS").stream()
        .map(warning -> warning.get(1))
        .filter(STRICT_ERRORS::containsKey)
        .findFirst()
        .map(code -> "at least 1, by " + STRICT_ERRORS.get(code) + " (warning " + code + ")");
  }

  private static String entry(Probe probe, String result) {
    return Quoting.comment(probe.table() + ": " + probe.reason() + result)
        + "\n"
        + probe.sql()
        + ";\n\n";
  }

  /**
   * Each count has a connection of its own, so that one which times out does not take the others
   * with it.
   */
  private static String count(
      Probe probe, Comparison comparison, Sources sources, ServerUrl url, int seconds) {
    return sources.connected(
        url,
        connection -> {
          Queries queries = new Queries(connection);
          try {
            connection.setNetworkTimeout(Runnable::run, 1000 * (seconds + 5));
            queries.execute("SET SESSION TRANSACTION READ ONLY");
            boolean inSeconds =
                Flavor.ofServerVersion(queries.version())
                    .filter(flavor -> flavor.has(MAX_STATEMENT_TIME))
                    .isPresent();
            queries.execute(
                "SET sql_mode = 'ERROR_FOR_DIVISION_BY_ZERO', lock_wait_timeout = "
                    + seconds
                    + (inSeconds
                        ? ", max_statement_time = " + seconds
                        : ", max_execution_time = " + 1000L * seconds));
            Optional<String> database = comparison.loneDatabase();
            if (database.isPresent()) {
              queries.execute("USE " + quote(database.get()));
            }
            String count = queries.column(probe.sql()).get(0);
            return probe.evaluates() && count.equals("0") ? warned(queries).orElse(count) : count;
          } catch (SQLException e) {
            return "could not be counted: " + Queries.message(e);
          }
        });
  }
}
