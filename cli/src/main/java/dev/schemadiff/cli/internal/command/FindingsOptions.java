package dev.schemadiff.cli.internal.command;

import dev.schemadiff.cli.internal.terminal.CommandSyntax;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.ExitStatus;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.internal.report.FindingsFormat;
import dev.schemadiff.internal.report.FindingsReport;
import dev.schemadiff.internal.settings.Setting;
import java.util.List;
import java.util.Optional;

/** What {@code lint} and {@code review} share: the options for rules and reports, and the end. */
final class FindingsOptions {
  static final String EXIT_STATUS =
      "0 passed, 1 a finding at --fail-level or above, 2 the input cannot be read.";

  private FindingsOptions() {}

  static void add(CommandSyntax spec) {
    Flags.addValue(
        spec, "--for", "FLAVOR", "Report what this server would refuse, or store differently.");
    Flags.addValue(
        spec,
        "--format",
        "FORMAT",
        "One of " + Flags.words(FindingsFormat.class) + ". Default: text.");
    Flags.addValue(
        spec,
        "--fail-level",
        "LEVEL",
        "Exit with 1 for a finding of this level or above: note, warning, error (the default), or"
            + " off for never.");
    Flags.addRepeated(
        spec,
        "--rule",
        "NAME=LEVEL",
        "Give a rule the level off, note, warning or error, or set its option as NAME.OPTION=VALUE."
            + " May be repeated.");
    Flags.addValue(spec, "--baseline", "FILE", "Accept the findings that FILE lists.");
  }

  /**
   * The format for a diff or a drift report, unless the project's file has one that only these two
   * commands take.
   */
  static Optional<String> formatOfOtherCommand(Flags flags) {
    return flags
        .single("--format")
        .filter(
            format -> !(format.isFromFile() && List.of("sarif", "github").contains(format.value())))
        .map(Setting::value);
  }

  /** Prints a report, and returns the exit status. */
  static int print(FindingsReport report, FindingsFormat format, Console console) {
    console.warn(report.result().diagnostics());
    console.print(format.render(report));
    console.err().println("schemadiff: " + report.summary());
    return report.fails() ? ExitStatus.FINDINGS : ExitStatus.SUCCESS;
  }
}
