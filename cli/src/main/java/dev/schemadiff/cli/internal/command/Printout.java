package dev.schemadiff.cli.internal.command;

import dev.schemadiff.cli.internal.report.SharedMessages;
import dev.schemadiff.cli.internal.report.SharedTexts;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.model.Diagnostic;
import java.util.List;

/**
 * What {@code diff} or {@code check} prints for one target of a fleet. It is a copy, as a plan
 * holds on to both schemas, and a fleet may have thousands of targets.
 */
record Printout(String text, List<Diagnostic> warnings) {
  /** Prints the warnings and errors of all targets, and returns their texts. */
  static SharedTexts gather(List<TargetResult<Printout>> results, Console console) {
    SharedMessages warnings = new SharedMessages();
    SharedTexts texts = new SharedTexts();
    for (TargetResult<Printout> result : results) {
      result
          .value()
          .ifPresent(
              printout -> {
                warnings.add(result.name(), printout.warnings());
                texts.add(result.name(), printout.text());
              });
    }
    warnings.lines().forEach(console.err()::println);
    TargetResult.printErrors(results, console);
    return texts;
  }
}
