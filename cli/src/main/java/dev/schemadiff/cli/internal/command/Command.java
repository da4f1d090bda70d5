package dev.schemadiff.cli.internal.command;

import dev.schemadiff.cli.internal.terminal.CommandSyntax;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.Flags;
import java.util.List;

/**
 * A command. Its options are declared in code, as reading annotations would double the time to
 * start.
 */
interface Command {
  /** Adds the command's description, options and parameters. */
  void describe(CommandSyntax spec);

  /**
   * The arguments whose environment may give the run its options. The first that names a server
   * decides.
   */
  default List<String> subjects(Flags flags) {
    return flags.isTyped("--targets") ? List.of() : flags.parameters();
  }

  /** Returns the exit status. */
  int run(Flags flags, Console console);
}
