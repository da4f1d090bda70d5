package dev.schemadiff.cli.internal.command;

import dev.schemadiff.cli.internal.connect.ServerUrl;
import dev.schemadiff.cli.internal.connect.Sources;
import dev.schemadiff.cli.internal.report.Report;
import dev.schemadiff.cli.internal.report.Target;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.ExitStatus;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.online.OnlineScript;
import dev.schemadiff.internal.online.OnlineTool;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.script.Assessment;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.live.TableSize;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import picocli.CommandLine.Model.CommandSpec;

/** {@code schemadiff OLD NEW}. */
final class DiffCommand implements Command {
  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .customSynopsis(
            "schemadiff [diff] [options] OLD NEW",
            "       schemadiff show [options] SOURCE",
            "       schemadiff drift [options] EXPECTED ACTUAL...",
            "       schemadiff flyway [options] FOLDER NEW",
            "       schemadiff check [options] LIVE NEW",
            "       schemadiff verify [options] OLD NEW --on URL")
        .description("Prints the SQL that turns the schema OLD into the schema NEW.")
        .footer(
            "%nExit status: 0 no difference, 1 differences, 2 error, 3 refused by --fail-on.",
            "%nExample:", "  schemadiff --flavor mysql-8.0 old.sql new.sql");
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
    CommonOptions.addComparing(spec);
    PlanOptions.add(spec);
    Flags.addSwitch(spec, "--exit-zero", "Exit with 0 when there are differences too.");
  }

  @Override
  public int run(Flags flags, Console console) {
    Options options = CommonOptions.read(flags);
    Sources sources = new Sources(flags, console);
    Function<Migration, String> format =
        format(flags.value("--format").orElse("sql"), flags.parameters().get(0), sources, console);
    List<Assessment.Concern> refused = PlanOptions.refused(flags);
    SchemaSource old = sources.open(flags.parameters().get(0));
    SchemaSource fresh = sources.open(flags.parameters().get(1));
    Migration migration = Migration.of(Comparison.of(old, fresh, options), false);
    console.warn(migration.comparison().warnings());
    migration.requireNone(refused);
    if (flags.value("--format").orElse("sql").matches("sql|gh-ost|pt-osc")) {
      console.warn(migration.requireFinishable());
    }
    console.print(format.apply(withSizes(migration, flags.parameters().get(0), sources)));
    if (migration.steps().isEmpty()) {
      return ExitStatus.SUCCESS;
    }
    console.err().println("schemadiff: " + migration.summary());
    return flags.has("--exit-zero") ? ExitStatus.SUCCESS : ExitStatus.DIFFERENT;
  }

  private static Migration withSizes(Migration migration, String old, Sources sources) {
    return !ServerUrl.isUrl(old) || migration.tables().isEmpty()
        ? migration
        : migration.withSizes(
            sources.connected(
                ServerUrl.parse(old),
                connection ->
                    TableSize.read(
                        connection,
                        migration.comparison().loneDatabase().orElse(null),
                        migration.tables())));
  }

  private static Function<Migration, String> format(
      String word, String old, Sources sources, Console console) {
    if (word.equals("sql")) {
      return Migration::script;
    }
    if (word.matches("gh-ost|pt-osc")) {
      OnlineTool tool = Flags.choice(OnlineTool.class, "--format", word);
      return migration -> onlineScript(migration, tool, old, sources, console);
    }
    Report.Format format = Flags.choice(Report.Format.class, "--format", word);
    return migration ->
        migration.steps().isEmpty() && format == Report.Format.TEXT
            ? ""
            : new Report(
                    migration.comparison().reading().sides().get(1).source().name(),
                    List.of(Target.of(migration)))
                .render(format, console.hasColour());
  }

  private static String onlineScript(
      Migration migration, OnlineTool tool, String old, Sources sources, Console console) {
    if (migration.steps().isEmpty()) {
      return "";
    }
    Optional<ServerUrl> url = Optional.of(old).filter(ServerUrl::isUrl).map(ServerUrl::parse);
    url.flatMap(sources::sslMode).ifPresent(mode -> console.warn(List.of(tlsWarning(mode, tool))));
    OnlineScript script =
        new OnlineScript(migration, tool, url.map(ServerUrl::login).orElse(Map.of()));
    console.warn(script.warnings());
    return script.text();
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
