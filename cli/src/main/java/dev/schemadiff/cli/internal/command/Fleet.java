package dev.schemadiff.cli.internal.command;

import dev.schemadiff.Drift;
import dev.schemadiff.Source;
import dev.schemadiff.cli.internal.connect.ServerUrl;
import dev.schemadiff.cli.internal.connect.Sources;
import dev.schemadiff.cli.internal.report.Target;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.ProgressLine;
import dev.schemadiff.flyway.FlywayDrift;
import dev.schemadiff.internal.frontend.LiveServer;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.DeepStack;
import dev.schemadiff.model.internal.text.FlagSpelling;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Passwords;
import dev.schemadiff.model.internal.text.Quoting;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

/** Compares many targets, a few at a time. One that fails is reported, and the rest go on. */
final class Fleet {
  private final Sources sources;
  private final Console console;
  private final Source expected;

  Fleet(Sources sources, Console console, Source expected) {
    this.sources = sources;
    this.console = console;
    this.expected = expected;
  }

  List<Target> compare(List<String> arguments, int jobs) {
    ExecutorService pool =
        Executors.newFixedThreadPool(jobs, work -> DeepStack.thread(work, "target"));
    try (ProgressLine progress = new ProgressLine(console, "targets")) {
      List<CompletableFuture<List<Supplier<Target>>>> expanding =
          arguments.stream()
              .map(
                  argument ->
                      CompletableFuture.supplyAsync(
                          () -> expand(argument, arguments.size() == 1), pool))
              .toList();
      List<CompletableFuture<Target>> running =
          expanding.stream()
              .flatMap(future -> future.join().stream())
              .map(work -> CompletableFuture.supplyAsync(work, pool))
              .toList();
      List<Target> targets = new ArrayList<>();
      for (CompletableFuture<Target> future : running) {
        targets.add(future.join());
        if (targets.size() < running.size()) {
          progress.report(targets.size(), running.size());
        }
      }
      return targets;
    } finally {
      pool.shutdownNow();
    }
  }

  /** A URL whose database has a star stands for each database that matches. */
  private List<Supplier<Target>> expand(String argument, boolean alone) {
    String name = argument.matches("env:[\\w-]+") ? argument : "(a malformed URL)";
    try {
      Optional<ServerUrl> server = sources.server(argument);
      if (server.isEmpty()) {
        return List.of(() -> attempt(argument, () -> compare(sources, sources.open(argument))));
      }
      ServerUrl url = server.get();
      name = url.toString();
      if (!url.database().orElse("").contains("*")) {
        return List.of(() -> live(url, alone));
      }
      List<ServerUrl> each =
          sources
              .connected(
                  url, connection -> LiveServer.databases(connection, url.database().orElseThrow()))
              .stream()
              .map(url::withDatabase)
              .toList();
      if (each.isEmpty()) {
        throw Messages.error(
            Code.MISSING_OBJECT, url, "no database that the account can see matches");
      }
      return each.stream().<Supplier<Target>>map(one -> () -> live(one, false)).toList();
    } catch (SchemaException e) {
      Target failed = Target.failed(name, FlagSpelling.INSTANCE.text(e));
      return List.of(() -> failed);
    }
  }

  private Target live(ServerUrl url, boolean alone) {
    return attempt(
        url.toString(),
        () ->
            sources.connected(
                url,
                connection -> compareLive(url, connection, sources.read(url, connection, alone))));
  }

  /**
   * If a Flyway folder is expected, the database's history table says which of its migrations
   * count.
   */
  private Target compareLive(ServerUrl url, Connection connection, Source actual)
      throws SQLException {
    Optional<FlywayDrift> flyway =
        url.database().isEmpty()
            ? Optional.empty()
            : sources
                .forTarget(url)
                .library()
                .flywayDrift(expected, actual, connection, url.database().get());
    return flyway
        .map(drift -> target(actual, drift.schema(), drift.migrations()))
        .orElseGet(() -> compare(sources.forTarget(url), actual));
  }

  private Target compare(Sources own, Source actual) {
    return target(actual, own.library().schemaDiff().drift(expected, actual), List.of());
  }

  private static Target target(Source actual, Drift drift, List<FlywayDrift.Migration> migrations) {
    return Target.of(actual, drift.differences(), drift.repair(), migrations);
  }

  private static Target attempt(String name, Supplier<Target> comparison) {
    try {
      return comparison.get();
    } catch (SchemaException e) {
      return Target.failed(name, FlagSpelling.INSTANCE.text(e));
    } catch (IllegalStateException e) {
      return Target.failed(
          name,
          Quoting.oneLine(
              name + ": internal error: " + Passwords.mask(String.valueOf(e.getMessage()))));
    }
  }
}
