package dev.schemadiff.cli.internal.command;

import dev.schemadiff.Source;
import dev.schemadiff.cli.internal.connect.ServerUrl;
import dev.schemadiff.cli.internal.connect.Sources;
import dev.schemadiff.cli.internal.report.ApplyJson;
import dev.schemadiff.cli.internal.report.ApplyLog;
import dev.schemadiff.cli.internal.terminal.CommandSyntax;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.ExitStatus;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.internal.apply.Apply;
import dev.schemadiff.internal.apply.ApplyOptions;
import dev.schemadiff.internal.apply.Cancellation;
import dev.schemadiff.internal.apply.Outcome;
import dev.schemadiff.internal.apply.Prepared;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.List;
import java.util.Optional;

/** {@code schemadiff apply LIVE NEW}. */
final class ApplyCommand implements Command {
  /** What goes to stdout. */
  enum Format {
    TEXT,
    JSON
  }

  @Override
  public void describe(CommandSyntax spec) {
    spec.synopsis("schemadiff apply [options] LIVE NEW")
        .description(
            "Shows the plan that brings the database LIVE to the schema NEW, asks, runs it, and"
                + " confirms that nothing differs.")
        .exitStatus(
            "0 done, 1 it has run and still differs, 2 error, 3 refused with nothing" + " changed.")
        .examples("schemadiff apply mysql://admin@db1/shop schema.sql");
    Flags.addParameter(spec, "LIVE", "A URL such as mysql://user@host/db, or env:NAME.");
    Flags.addParameter(spec, "NEW", Sources.KINDS);
    describeConsent(spec);
    describeRun(spec);
    Fleet.addOptions(spec);
    Flags.addValue(
        spec,
        "--format",
        "FORMAT",
        "text (the default), or json for a log of each statement with its time and result.");
    PlanOptions.add(spec);
    CommonOptions.addComparing(spec);
  }

  private static void describeConsent(CommandSyntax spec) {
    Flags.addSwitch(spec, "-y", "--yes", "Do not ask. This is needed where there is no terminal.");
    Flags.addSwitch(spec, "--dry-run", "Print the plan and its digest, and change nothing.");
    Flags.addValue(
        spec,
        "--expect",
        "DIGEST",
        "Run only the plan that has this digest. For a fleet, join them with commas.");
    Flags.addSwitch(spec, "--allow-destructive", "Run a plan that discards data.");
    Flags.addSwitch(
        spec,
        "--allow-expired",
        "Drop the partitions that a @partitions hint has expired, and no other data.");
    Flags.addSwitch(spec, "--allow-flyway", "Change a database that Flyway manages.");
    Flags.addSwitch(spec, "--no-check", "Do not count the rows that are in the way first.");
    CheckCommand.addTimeLimit(spec);
    Flags.addValue(
        spec,
        "--swaps",
        "STATE",
        "Whether the hints that swap names are pending or applied, where no earlier run has noted"
            + " it.");
  }

  private static void describeRun(CommandSyntax spec) {
    Flags.addValue(
        spec,
        "--lock-wait-timeout",
        "SECONDS",
        "The longest wait for a lock, during which other sessions may queue. Default: "
            + ApplyOptions.DEFAULT_LOCK_SECONDS
            + ".");
    Flags.addValue(
        spec,
        "--max-wait",
        "SECONDS",
        "For how long to try a statement again, or to wait for another apply. Default: "
            + ApplyOptions.DEFAULT_MAX_WAIT_SECONDS
            + ".");
    Flags.addSwitch(
        spec,
        "--any-algorithm",
        "Leave out the predicted ALGORITHM and LOCK, so that the server may do more than is"
            + " shown.");
    Flags.addValue(spec, "--with", "TOOL", "Hand rebuilds to pt-osc or gh-ost.");
    Flags.addValue(
        spec, "--larger-than", "SIZE", "Hand over only tables above this size, such as 500MB.");
    Flags.addRepeated(
        spec,
        "--tool-option",
        "OPTION",
        "An argument for that tool, as in --tool-option=--max-lag=5. May be repeated.");
  }

  @Override
  public int run(Flags flags, Console console) {
    Sources sources = new Sources(flags, console);
    Format format = format(flags);
    Optional<Fleet> fleet = Fleet.ofFirstParameter(sources, console);
    if (fleet.isPresent()) {
      return new FleetApply(fleet.get(), sources, console).run();
    }
    boolean isDry = flags.has("--dry-run");
    ServerUrl url = oneDatabase(sources.requireServer(flags.parameters().get(0), "apply"), flags);
    Source wanted = sources.open(flags.parameters().get(1));
    boolean allowsDestructive = ApplyOptions.Losses.read(flags) == ApplyOptions.Losses.ALLOWED;
    if (RenameQuestions.areWanted(allowsDestructive, flags, console)) {
      Source live = sources.connected(url, connection -> sources.read(url, connection, true));
      RenameQuestions.settle(
          sources.library(),
          console,
          () -> sources.library().schemaDiff().compare(live, wanted).plan());
    }
    Apply apply = ApplyRun.apply(sources, flags, console, wanted);

    ApplyLog log = new ApplyLog(console, "");
    Cancellation cancellation = new Cancellation();
    Prepared prepared =
        apply.prepare(
            ApplyRun.database(sources, isDry ? url : sources.toWrite(url)), log, cancellation);
    show(prepared, format, isDry, console);
    if (isDry) {
      return endDryRun(prepared, format, console);
    }

    List<Diagnostic> declined = ask(prepared, format, flags, console);
    return ApplyRun.interruptible(
        cancellation,
        () -> {
          Outcome outcome =
              declined.isEmpty()
                  ? apply.run(prepared, log, cancellation)
                  : new Outcome(Outcome.Status.REFUSED, prepared.statements(), declined);
          log.summary(prepared, outcome);
          if (format == Format.JSON) {
            console.print(ApplyJson.document(prepared, Optional.of(outcome)));
          }
          return ApplyRun.exitStatus(outcome);
        });
  }

  /** A format in the project's file may be meant for another command. */
  static Format format(Flags flags) {
    return flags
        .single("--format")
        .filter(setting -> !setting.isFromFile() || setting.value().equals("json"))
        .map(
            setting ->
                Flags.choice(
                    Format.class,
                    "--format",
                    setting.value().equals("sql") ? "text" : setting.value()))
        .orElse(Format.TEXT);
  }

  static ServerUrl oneDatabase(ServerUrl url, Flags flags) {
    return url.withDatabase(
        url.database()
            .or(() -> flags.value("--database"))
            .orElseThrow(
                () ->
                    Messages.error(
                        Code.AMBIGUOUS_DATABASE,
                        url,
                        "apply changes one database; name it, as in mysql://user@host/db")));
  }

  private static void show(Prepared prepared, Format format, boolean isDry, Console console) {
    if (format == Format.TEXT && (isDry || !prepared.isEmpty())) {
      console.printPlan(shownPlan(prepared));
    }
    console.warn(prepared.warnings());
    prepared.counts().forEach(count -> console.err().println(Quoting.oneLine("counted " + count)));
    if (!prepared.isEmpty()) {
      console.err().println("schemadiff: " + prepared.summary());
    }
  }

  private static String shownPlan(Prepared prepared) {
    return (prepared.isEmpty() ? "" : prepared.header() + prepared.script() + "\n")
        + Quoting.comment("Digest: " + prepared.digest())
        + "\n";
  }

  /** The account that reviews a plan is often not the one that runs it, so nothing is refused. */
  private static int endDryRun(Prepared prepared, Format format, Console console) {
    if (!prepared.refusals().isEmpty()) {
      console.err().println("schemadiff: without --dry-run, this would be refused:");
      console.warn(prepared.refusals());
    }
    if (format == Format.JSON) {
      console.print(ApplyJson.document(prepared, Optional.empty()));
    }
    return ExitStatus.SUCCESS;
  }

  /** Returns why the plan is not to run, if the user has not agreed to it. */
  private static List<Diagnostic> ask(
      Prepared prepared, Format format, Flags flags, Console console) {
    if (prepared.isEmpty() || !prepared.refusals().isEmpty() || flags.has("--yes")) {
      return List.of();
    }
    // Nobody should be asked about a plan that has gone to a file.
    boolean isOnScreen = format == Format.TEXT && console.outIsTerminal().getAsBoolean();
    if (!isOnScreen && console.errIsTerminal().getAsBoolean()) {
      console.showPlanOnErr(shownPlan(prepared));
    }
    try {
      ApplyRun.confirm(flags, console, "Run this on " + prepared.database().name() + "?");
      return List.of();
    } catch (SchemaException e) {
      return e.diagnostics();
    }
  }
}
