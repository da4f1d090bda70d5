package dev.schemadiff.cli.internal.command;

import dev.schemadiff.Source;
import dev.schemadiff.cli.internal.connect.Sources;
import dev.schemadiff.cli.internal.report.Report;
import dev.schemadiff.cli.internal.report.Target;
import dev.schemadiff.cli.internal.terminal.CommandSyntax;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.ExitStatus;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.flyway.internal.frontend.ConfiguredLibrary;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** {@code schemadiff drift EXPECTED ACTUAL...}. */
final class DriftCommand implements Command {
  @Override
  public void describe(CommandSyntax spec) {
    spec.synopsis("schemadiff drift [options] EXPECTED ACTUAL...")
        .description("Reports how databases differ from the schema that is expected of them.")
        .exitStatus("0 all match, 1 drift, 2 a target could not be compared.")
        .examples("schemadiff drift schema.sql 'mysql://reader@db1/tenant_*'");
    Flags.addParameter(spec, "EXPECTED", Sources.KINDS);
    Flags.addParameters(
        spec,
        "ACTUAL",
        "The same. A * in a URL's database stands for each that matches. Default: the URL in"
            + " Flyway's configuration.");
    Flags.addValue(spec, "--targets", "FILE", "More targets, one a line.");
    Jobs.addOption(spec);
    Flags.addValue(
        spec,
        "--format",
        "FORMAT",
        "One of " + Flags.words(Report.Format.class) + ". Default: text.");
    CommonOptions.addComparing(spec);
    Flags.addSwitch(spec, "--exit-zero", "Exit with 0 when there is drift too.");
  }

  /** Of several targets, each has the options of its own environment. */
  @Override
  public List<String> subjects(Flags flags) {
    List<String> parameters = flags.parameters();
    return parameters.size() == 2 && flags.value("--targets").isEmpty()
        ? List.of(parameters.get(1), parameters.get(0))
        : List.of();
  }

  @Override
  public int run(Flags flags, Console console) {
    Sources sources = new Sources(flags, console);
    Report.Format format = format(flags);
    List<String> targets =
        new ArrayList<>(flags.parameters().subList(1, flags.parameters().size()));
    targets.addAll(Fleet.listed(flags));
    Source expected = sources.open(flags.parameters().get(0));
    if (targets.isEmpty()) {
      targets.add(
          ConfiguredLibrary.flywayUrl(expected)
              .orElseThrow(
                  () ->
                      Messages.error(
                          Code.INVALID_SETTING,
                          "there is no target; give an ACTUAL or --targets")));
    }
    Report report = new FleetDrift(expected, Fleet.of(targets, sources, console)).report();
    print(report, format, console);
    if (!report.failed().isEmpty()) {
      return ExitStatus.ERROR;
    }
    if (looksSwapped(sources, targets)) {
      console.warn(
          Messages.note(
              Code.INVALID_SETTING,
              Messages.PROGRAM,
              "the server is taken as what is expected, so a repair would make the files' schema"
                  + " like the server's; to check the server, name the file or folder first"));
    }
    return report.allMatch() || flags.has("--exit-zero")
        ? ExitStatus.SUCCESS
        : ExitStatus.DIFFERENT;
  }

  /** The project's file may name a format that only the diff has. */
  private static Report.Format format(Flags flags) {
    String word =
        FindingsOptions.formatOfOtherCommand(flags)
            .filter(given -> !given.matches("sql|gh-ost|pt-osc"))
            .orElse("text");
    return Flags.choice(Report.Format.class, "--format", word);
  }

  private static void print(Report report, Report.Format format, Console console) {
    report.warnings().forEach(console.err()::println);
    report.failed().stream()
        .map(Target::error)
        .filter(Objects::nonNull)
        .distinct()
        .forEach(console.err()::println);
    // If nothing could be compared, the errors are all that a person needs. A program still gets
    // its report.
    if (report.failed().size() < report.targets().size() || format != Report.Format.TEXT) {
      console.print(report.render(format, console.hasColour()));
    }
  }

  /** Other commands take the server first, so it is easily put first here too. */
  private static boolean looksSwapped(Sources sources, List<String> targets) {
    return sources.isServer(sources.flags().parameters().get(0))
        && targets.stream().noneMatch(sources::isServer);
  }
}
