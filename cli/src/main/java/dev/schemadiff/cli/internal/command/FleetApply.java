package dev.schemadiff.cli.internal.command;

import dev.schemadiff.Source;
import dev.schemadiff.cli.internal.connect.ServerUrl;
import dev.schemadiff.cli.internal.connect.Sources;
import dev.schemadiff.cli.internal.report.AppliedTarget;
import dev.schemadiff.cli.internal.report.ApplyLog;
import dev.schemadiff.cli.internal.report.FleetTable;
import dev.schemadiff.cli.internal.report.SharedMessages;
import dev.schemadiff.cli.internal.report.SharedTexts;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.ExitStatus;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.internal.apply.Apply;
import dev.schemadiff.internal.apply.Cancellation;
import dev.schemadiff.internal.apply.Outcome;
import dev.schemadiff.internal.apply.Prepared;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * {@code schemadiff apply} with a fleet as LIVE. Every target is planned and checked before any is
 * changed. Each plan then runs on one of its targets alone, so that a plan which fails does so
 * once, and only then on the rest.
 */
final class FleetApply {
  /** A target that has its plan. */
  private record Ready(Sources sources, ServerUrl url, Apply apply, Prepared prepared) {}

  private final Fleet fleet;
  private final Source wanted;
  private final Flags flags;
  private final Console console;
  private final boolean isDry;
  private final boolean isJson;
  private final Cancellation cancellation = new Cancellation();

  /** Each target's state, which its own job replaces. */
  private final List<AppliedTarget> targets = Collections.synchronizedList(new ArrayList<>());

  private volatile boolean hasFailed;

  FleetApply(Fleet fleet, Sources sources, Console console) {
    this.fleet = fleet;
    this.flags = sources.flags();
    this.console = console;
    this.isDry = flags.has("--dry-run");
    this.isJson = ApplyCommand.format(flags) == ApplyCommand.Format.JSON;
    this.wanted = Fleet.wanted(sources);
  }

  int run() {
    List<TargetResult<Ready>> results = fleet.each(this::prepare);
    for (TargetResult<Ready> result : results) {
      targets.add(
          result
              .value()
              .map(ready -> AppliedTarget.planned(ready.prepared()))
              .orElseGet(
                  () ->
                      AppliedTarget.withoutPlan(
                          result.name(),
                          result.status() == ExitStatus.REFUSED,
                          result.error().orElseThrow())));
    }
    SharedTexts plans = new FleetTable(targets).plans();
    show(plans);
    if (isDry) {
      endDryRun();
      return TargetResult.worstStatus(results);
    }
    if (targets.stream().anyMatch(AppliedTarget::isStopped) || !isConfirmed(plans)) {
      return end(false);
    }
    List<Ready> ready = results.stream().map(result -> result.value().orElseThrow()).toList();
    return ApplyRun.interruptible(cancellation, () -> runAll(ready));
  }

  private Ready prepare(Fleet.Member member) {
    Sources sources = member.sources();
    ServerUrl named = ApplyCommand.oneDatabase(member.requireServer("apply"), sources.flags());
    ServerUrl url = isDry ? named : sources.toWrite(named);
    Apply apply = ApplyRun.apply(sources, sources.flags(), console, wanted);
    if (!isDry && sources.flags().has("--dry-run")) {
      throw Messages.error(
          Code.SAFETY_GATE,
          url,
          "its environment has dry-run=true; give --dry-run=false to change it with the others");
    }
    return new Ready(
        sources,
        url,
        apply,
        apply.prepare(ApplyRun.database(sources, url), log(url), cancellation));
  }

  private ApplyLog log(ServerUrl url) {
    return new ApplyLog(console, url + ": ");
  }

  private void show(SharedTexts plans) {
    if (!isJson) {
      console.printPlan(plans.render());
    }
    SharedMessages warnings = new SharedMessages();
    targets.forEach(
        target ->
            target
                .prepared()
                .ifPresent(prepared -> warnings.add(target.name(), prepared.warnings())));
    warnings.lines().forEach(console.err()::println);
    console.err().println("schemadiff: " + fleet.summary(plans));
  }

  /** As for one database, a plan that would be refused is still shown, and is no failure. */
  private void endDryRun() {
    FleetTable table = new FleetTable(targets);
    if (targets.stream().anyMatch(AppliedTarget::isStopped)) {
      console.err().println("schemadiff: without --dry-run, no target would be changed:");
      printProblems();
    }
    if (isJson) {
      console.print(table.json());
    } else if (table.groups().size() > 1) {
      console.print(
          "\n" + Quoting.comment("Digests: " + String.join(",", table.groups().keySet())) + "\n");
    }
  }

  private boolean isConfirmed(SharedTexts plans) {
    if (plans.size() == 0 || flags.has("--yes")) {
      return true;
    }
    boolean isOnScreen = !isJson && console.outIsTerminal().getAsBoolean();
    if (!isOnScreen && console.errIsTerminal().getAsBoolean()) {
      console.showPlanOnErr(plans.render());
    }
    try {
      ApplyRun.confirm(
          flags,
          console,
          "Run this on " + SharedTexts.counted(plans.targetCount(), "target") + "?");
      return true;
    } catch (SchemaException e) {
      console.warn(e.diagnostics());
      return false;
    }
  }

  private int runAll(List<Ready> ready) {
    List<Integer> firsts =
        new FleetTable(targets)
            .groups().values().stream().map(group -> targets.indexOf(group.get(0))).toList();
    firsts.forEach(index -> runOne(index, ready.get(index)));
    List<Integer> rest =
        IntStream.range(0, ready.size()).boxed().filter(index -> !firsts.contains(index)).toList();
    fleet.jobs().forEach(rest, index -> runOne(index, ready.get(index)));
    return end(!hasFailed && !cancellation.isRequested());
  }

  /**
   * A failure lets the targets that have started finish, as half a plan is worse than either end.
   */
  private void runOne(int index, Ready ready) {
    if (hasFailed || cancellation.isRequested()) {
      return;
    }
    Outcome outcome = outcome(ready);
    if (!outcome.succeeded()) {
      hasFailed = true;
    }
    targets.set(index, targets.get(index).after(outcome));
  }

  /** A fleet can take hours, in which a failover may have made the server a replica. */
  private Outcome outcome(Ready ready) {
    try {
      if (!ready.prepared().isEmpty() || ready.prepared().hasNotes()) {
        ready.sources().toWrite(ready.url());
      }
    } catch (SchemaException e) {
      boolean isRefused = ExitStatus.of(e) == ExitStatus.REFUSED;
      return new Outcome(
          isRefused ? Outcome.Status.REFUSED : Outcome.Status.FAILED,
          ready.prepared().statements(),
          e.diagnostics());
    }
    return ready.apply().run(ready.prepared(), log(ready.url()), cancellation);
  }

  private int end(boolean hasSucceeded) {
    FleetTable table = new FleetTable(targets);
    printProblems();
    console.print(isJson ? table.json() : (table.groups().isEmpty() ? "" : "\n") + table.text());
    boolean isTouched = targets.stream().anyMatch(AppliedTarget::isTouched);
    String next =
        isTouched ? "; the same command plans and runs the rest" : "; no statement has run";
    console.err().println("schemadiff: " + table.summary() + (hasSucceeded ? "" : next));
    return hasSucceeded ? ExitStatus.SUCCESS : statusOfStop(isTouched);
  }

  /** The status of a refusal promises that nothing has changed. */
  private int statusOfStop(boolean isTouched) {
    if (cancellation.isRequested()) {
      return ExitStatus.ERROR;
    }
    List<AppliedTarget> stopped = targets.stream().filter(AppliedTarget::isStopped).toList();
    if (!isTouched
        && stopped.stream().allMatch(target -> target.state() == AppliedTarget.State.REFUSED)) {
      return ExitStatus.REFUSED;
    }
    boolean onlyDiffers =
        stopped.stream()
            .allMatch(
                target ->
                    target
                        .outcome()
                        .map(Outcome::status)
                        .equals(Optional.of(Outcome.Status.DIFFERS)));
    return onlyDiffers ? ExitStatus.DIFFERENT : ExitStatus.ERROR;
  }

  private void printProblems() {
    SharedMessages problems = new SharedMessages();
    targets.forEach(
        target -> target.problems().forEach(problem -> problems.addNaming(target.name(), problem)));
    problems.lines().forEach(console.err()::println);
  }
}
