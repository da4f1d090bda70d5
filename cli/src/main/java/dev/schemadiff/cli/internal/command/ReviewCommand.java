package dev.schemadiff.cli.internal.command;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.Review;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.cli.internal.connect.ServerUrl;
import dev.schemadiff.cli.internal.connect.Sources;
import dev.schemadiff.cli.internal.terminal.CommandSyntax;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.internal.report.FindingsFormat;
import dev.schemadiff.internal.report.FindingsReport;
import dev.schemadiff.model.internal.live.Queries;
import dev.schemadiff.model.internal.text.FlagSpelling;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code schemadiff review OLD NEW}. */
final class ReviewCommand implements Command {
  @Override
  public void describe(CommandSyntax spec) {
    spec.synopsis("schemadiff review [options] OLD NEW")
        .description(
            "Reports whether a change will run, what it locks and what it loses. Between two"
                + " folders of migrations it reviews each new statement, and between any other"
                + " sources the plan.")
        .exitStatus(FindingsOptions.EXIT_STATUS)
        .examples("schemadiff review git:origin/main:db/migration db/migration");
    Flags.addParameter(spec, "OLD", Sources.KINDS);
    Flags.addParameter(spec, "NEW", "The same.");
    Flags.addValue(
        spec,
        "--live",
        "URL",
        "A database that has OLD. Adds the sizes of its tables, and counts the rows in the way. It"
            + " only reads.");
    CheckCommand.addTimeLimit(spec);
    FindingsOptions.add(spec);
    CommonOptions.addComparing(spec);
  }

  @Override
  public List<String> subjects(Flags flags) {
    return Stream.concat(flags.value("--live").stream(), flags.parameters().stream()).toList();
  }

  @Override
  public int run(Flags flags, Console console) {
    Sources sources = new Sources(flags, console).forReview();
    FindingsFormat format = FindingsFormat.of(flags);
    SchemaDiff schemaDiff = sources.library().schemaDiffWithRules();
    Optional<ServerUrl> live =
        flags.value("--live").map(argument -> sources.requireServer(argument, "--live"));
    Duration limit = Duration.ofSeconds(CheckCommand.timeLimit(flags));
    Source from = sources.open(flags.parameters().get(0));
    Source to = sources.open(flags.parameters().get(1));
    Review offline = schemaDiff.review(from, to);
    Review review =
        live.map(
                url ->
                    sources.connected(
                        url, connection -> withLiveData(offline, url, connection, limit)))
            .orElse(offline);
    return FindingsOptions.print(
        FindingsReport.ofReview(review, from, to, flags, FlagSpelling.INSTANCE), format, console);
  }

  private static Review withLiveData(
      Review review, ServerUrl url, Connection connection, Duration limit) throws SQLException {
    if (url.database().isPresent()) {
      new Queries(connection).execute("USE " + quote(url.database().get()));
    }
    return review.withLiveData(connection, limit);
  }
}
