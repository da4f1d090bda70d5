package dev.schemadiff.cli.internal.command;

import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.internal.script.Assessment;
import dev.schemadiff.internal.settings.OptionsReader;
import dev.schemadiff.model.internal.syntax.AlterAlgorithm;
import dev.schemadiff.model.internal.syntax.AlterLock;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** The options that say how a plan is to run, and which plans to refuse. */
final class PlanOptions {
  private PlanOptions() {}

  static void add(CommandSpec spec) {
    Flags.addList(
        spec,
        "--fail-on",
        "RISK",
        "Exit with 3, and give no SQL, if a statement is: "
            + Flags.words(Assessment.Concern.class)
            + ".");
    Flags.addSwitch(
        spec,
        "--online",
        "Add the predicted ALGORITHM and LOCK, so that the server refuses rather than does more.");
    Flags.addValue(
        spec,
        "--algorithm",
        "NAME",
        "Add this ALGORITHM: " + Flags.words(AlterAlgorithm.class) + ".");
    Flags.addValue(spec, "--lock", "NAME", "Add this LOCK: " + Flags.words(AlterLock.class) + ".");
  }

  static List<Assessment.Concern> refused(Flags flags) {
    return OptionsReader.refused(flags);
  }
}
