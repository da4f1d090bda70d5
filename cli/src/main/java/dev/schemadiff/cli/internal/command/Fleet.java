package dev.schemadiff.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.Source;
import dev.schemadiff.cli.internal.connect.ServerUrl;
import dev.schemadiff.cli.internal.connect.Sources;
import dev.schemadiff.cli.internal.report.SharedTexts;
import dev.schemadiff.cli.internal.terminal.CommandSyntax;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.cli.internal.terminal.ProgressLine;
import dev.schemadiff.internal.frontend.LiveServer;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The targets that arguments stand for. A URL whose database has a star stands for each database
 * that matches. A target that fails is kept with its error, and the rest go on.
 */
final class Fleet {
  static final String TARGETS = "--targets";

  /**
   * One target.
   *
   * @param sources with the options of the target's environment
   * @param url empty for a file
   */
  record Member(String name, Sources sources, Optional<ServerUrl> url) {
    Source read() {
      return url.map(
              server ->
                  sources.connected(server, connection -> sources.read(server, connection, false)))
          .orElseGet(() -> sources.open(name));
    }

    ServerUrl requireServer(String asker) {
      return url.orElseGet(() -> sources.requireServer(name, asker));
    }
  }

  private final Console console;
  private final Jobs jobs;
  private final List<TargetResult<Member>> members;

  private Fleet(Console console, Jobs jobs, List<TargetResult<Member>> members) {
    this.console = console;
    this.jobs = jobs;
    this.members = members;
  }

  static Fleet of(List<String> arguments, Sources sources, Console console) {
    Jobs jobs = Jobs.of(sources.flags());
    return new Fleet(
        console,
        jobs,
        jobs.map(arguments, argument -> expand(argument, sources), done -> {}).stream()
            .flatMap(List::stream)
            .toList());
  }

  /** For a command whose first parameter may be a fleet. */
  static void addOptions(CommandSyntax spec) {
    spec.beginGroup("Many databases");
    Flags.addValue(
        spec,
        TARGETS,
        "FILE",
        "Targets, one a line, besides or in place of the first argument. A * in a URL's database"
            + " stands for each that matches.");
    Jobs.addOption(spec);
    spec.endGroup();
  }

  /**
   * The fleet of a command such as {@code apply LIVE NEW}, unless that has just one database. The
   * project's file may name targets for {@code drift}, and those are never taken here.
   */
  static Optional<Fleet> ofFirstParameter(Sources sources, Console console) {
    Flags flags = sources.flags();
    List<String> parameters = flags.parameters();
    List<String> arguments = new ArrayList<>(parameters.subList(0, parameters.size() - 1));
    if (flags.isTyped(TARGETS)) {
      arguments.addAll(listed(flags));
    } else if (sources.server(arguments.get(0)).filter(ServerUrl::isPattern).isEmpty()) {
      return Optional.empty();
    }
    if (arguments.isEmpty()) {
      throw Messages.error(
          Code.INVALID_SETTING,
          flags.path(TARGETS).orElseThrow(),
          "there is no target in this file; write a URL on each line");
    }
    return Optional.of(of(arguments, sources, console).withoutRepeats());
  }

  /** NEW, which is the last parameter of such a command. */
  static Source wanted(Sources sources) {
    List<String> parameters = sources.flags().parameters();
    return sources.open(parameters.get(parameters.size() - 1));
  }

  /** The lines of the file of targets. */
  static List<String> listed(Flags flags) {
    return flags.path(TARGETS).stream()
        .flatMap(file -> new String(ScriptFile.of(file).bytesInFull(), UTF_8).lines())
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .toList();
  }

  /** Two lines may name the same database, even with other parameters. The first counts. */
  private Fleet withoutRepeats() {
    Map<List<Object>, TargetResult<Member>> firsts = new LinkedHashMap<>();
    for (TargetResult<Member> member : members) {
      Optional<String> environment =
          member.value().flatMap(Member::url).flatMap(ServerUrl::environment);
      firsts.putIfAbsent(List.of(member.name(), environment, member.error()), member);
    }
    return new Fleet(console, jobs, List.copyOf(firsts.values()));
  }

  int size() {
    return members.size();
  }

  /** Such as {@code 2 plans for 198 of 200 targets}. */
  String summary(SharedTexts plans) {
    return "%s for %d of %s"
        .formatted(
            SharedTexts.counted(plans.size(), "plan"),
            plans.targetCount(),
            SharedTexts.counted(size(), "target"));
  }

  Jobs jobs() {
    return jobs;
  }

  /** Work that only reads, on each target. */
  <T> List<TargetResult<T>> each(Function<Member, T> work) {
    try (ProgressLine progress = new ProgressLine(console, "targets")) {
      return jobs.map(
          members, member -> member.then(work), done -> progress.report(done, members.size()));
    }
  }

  private static List<TargetResult<Member>> expand(String argument, Sources sources) {
    TargetResult<Optional<ServerUrl>> server =
        TargetResult.of(
            argument.matches("env:[\\w-]+") ? argument : "(a malformed URL)",
            () -> sources.server(argument));
    if (server.error().isPresent()) {
      return List.of(server.asFailure());
    }
    Optional<ServerUrl> url = server.value().orElseThrow();
    if (url.isEmpty()) {
      return List.of(TargetResult.of(argument, () -> new Member(argument, sources, url)));
    }
    TargetResult<List<ServerUrl>> databases =
        TargetResult.of(url.get().toString(), () -> databases(url.get(), sources));
    if (databases.error().isPresent()) {
      return List.of(databases.asFailure());
    }
    return databases.value().orElseThrow().stream()
        .map(
            one ->
                TargetResult.of(
                    one.toString(),
                    () -> new Member(one.toString(), sources.forTarget(one), Optional.of(one))))
        .toList();
  }

  private static List<ServerUrl> databases(ServerUrl url, Sources sources) {
    if (!url.isPattern()) {
      return List.of(url);
    }
    List<String> names =
        sources.connected(
            url, connection -> LiveServer.databases(connection, url.database().orElseThrow()));
    if (names.isEmpty()) {
      throw Messages.error(
          Code.MISSING_OBJECT, url, "no database that the account can see matches");
    }
    return names.stream().map(url::withDatabase).toList();
  }
}
