package dev.schemadiff.cli.internal.command;

import dev.schemadiff.cli.internal.terminal.CommandSyntax;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.flyway.internal.frontend.ConfiguredLibrary;

/** The options that say how a plan is to run, and which plans to refuse. */
final class PlanOptions {
  private static final String HEADING = "The plan";

  private PlanOptions() {}

  static void add(CommandSyntax spec) {
    addSkipping(spec);
    spec.beginGroup(HEADING);
    Flags.addList(
        spec,
        "--fail-on",
        "RISK",
        "Exit with 3, and give no SQL, if a statement is: "
            + ConfiguredLibrary.words("--fail-on")
            + ".");
    Flags.addSwitch(
        spec,
        "--online",
        "Add the predicted ALGORITHM and LOCK, so that the server refuses rather than does more.");
    Flags.addValue(
        spec,
        "--algorithm",
        "NAME",
        "Add this ALGORITHM: " + ConfiguredLibrary.words("--algorithm") + ".");
    Flags.addValue(
        spec, "--lock", "NAME", "Add this LOCK: " + ConfiguredLibrary.words("--lock") + ".");
    spec.endGroup();
  }

  static void addSkipping(CommandSyntax spec) {
    spec.beginGroup(HEADING);
    Flags.addSwitch(
        spec,
        "--skip-destructive",
        "Leave out each change that would discard data, make the rest, and list what is left.");
    spec.endGroup();
  }
}
