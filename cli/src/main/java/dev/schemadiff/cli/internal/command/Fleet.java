package dev.schemadiff.cli.internal.command;

import dev.schemadiff.cli.internal.connect.ServerUrl;
import dev.schemadiff.cli.internal.connect.Sources;
import dev.schemadiff.cli.internal.report.Target;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.ProgressLine;
import dev.schemadiff.internal.read.NamePattern;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.live.LiveReader;
import dev.schemadiff.model.internal.live.Queries;
import dev.schemadiff.model.internal.source.SchemaSource;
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
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Compares many targets, a few at a time. One that fails is reported, and the rest go on. */
final class Fleet {
  private final Sources sources;
  private final Console console;
  private final Function<SchemaSource, Target> compare;

  private final LiveComparison compareLive;

  /** Compares a database that has just been read, on a connection that is still open. */
  interface LiveComparison {
    Target apply(ServerUrl url, Connection connection, SchemaSource actual) throws SQLException;
  }

  Fleet(
      Sources sources,
      Console console,
      Function<SchemaSource, Target> compare,
      LiveComparison compareLive) {
    this.sources = sources;
    this.console = console;
    this.compare = compare;
    this.compareLive = compareLive;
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
    if (!ServerUrl.isUrl(argument)) {
      return List.of(() -> attempt(argument, () -> compare.apply(sources.open(argument))));
    }
    String name = "(a malformed URL)";
    try {
      ServerUrl url = ServerUrl.parse(argument);
      name = url.toString();
      if (!url.database().orElse("").contains("*")) {
        return List.of(() -> live(url, alone));
      }
      Predicate<String> matches = NamePattern.glob(url.database().orElseThrow()).asMatchPredicate();
      List<ServerUrl> each =
          sources
              .connected(url, connection -> LiveReader.databases(new Queries(connection)))
              .stream()
              .filter(matches)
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
                connection ->
                    compareLive.apply(url, connection, sources.read(url, connection, alone))));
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
