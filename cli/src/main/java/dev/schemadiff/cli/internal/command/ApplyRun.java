package dev.schemadiff.cli.internal.command;

import dev.schemadiff.Source;
import dev.schemadiff.cli.internal.connect.ServerUrl;
import dev.schemadiff.cli.internal.connect.Sources;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.ExitStatus;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.cli.internal.terminal.Terminals;
import dev.schemadiff.internal.apply.Apply;
import dev.schemadiff.internal.apply.ApplyOptions;
import dev.schemadiff.internal.apply.Cancellation;
import dev.schemadiff.internal.apply.LiveDatabase;
import dev.schemadiff.internal.apply.Outcome;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** What ties the engine of {@code apply} to the command line, for one database or for many. */
final class ApplyRun {
  private ApplyRun() {}

  static Apply apply(Sources sources, Flags flags, Console console, Source wanted) {
    return new Apply(
        sources.library().schemaDiff(),
        wanted,
        ApplyOptions.read(flags, console.environment()),
        sources.library()::applyFailOn);
  }

  /** {@code url} must name a database. */
  static LiveDatabase database(Sources sources, ServerUrl url) {
    return new LiveDatabase(
        url.toString(),
        url.database().orElseThrow(),
        () -> sources.connect(url),
        () -> sources.clientOptions(url));
  }

  /** Throws unless the user says yes, by the flag or on the terminal. */
  static void confirm(Flags flags, Console console, String question) {
    if (flags.has("--yes")) {
      return;
    }
    boolean isTerminal =
        console.errIsTerminal().getAsBoolean()
            && (console.in() != System.in || Terminals.isTerminal(0));
    if (!isTerminal) {
      throw Messages.error(
          Code.SAFETY_GATE, "there is no terminal to ask on; --yes runs the plan without asking");
    }

    console.err().print(Quoting.oneLine(question) + " [y/N] ");
    console.err().flush();
    if (!console.readLine().orElse("").strip().matches("(?i)y|yes")) {
      throw Messages.error(Code.SAFETY_GATE, "the answer was not yes");
    }
  }

  /**
   * Does some work, during which Ctrl-C or SIGTERM requests the cancellation. The program then ends
   * only once the work has, so the work must include its report.
   */
  static <T> T interruptible(Cancellation cancellation, Supplier<T> work) {
    CompletableFuture<Boolean> ended = new CompletableFuture<>();
    Thread hook =
        new Thread(
            () -> {
              cancellation.request();
              ended.join();
            },
            "cancel");
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      return work.get();
    } finally {
      ended.complete(true);
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException e) {
        // The program is ending, and the hook has been waiting for just this.
      }
    }
  }

  static int exitStatus(Outcome outcome) {
    return switch (outcome.status()) {
      case DONE, UNCHANGED -> ExitStatus.SUCCESS;
      case DIFFERS -> ExitStatus.DIFFERENT;
      case FAILED, CANCELLED -> ExitStatus.ERROR;
      case REFUSED -> ExitStatus.REFUSED;
    };
  }
}
