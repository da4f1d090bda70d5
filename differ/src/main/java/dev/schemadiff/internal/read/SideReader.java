package dev.schemadiff.internal.read;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.Assumptions;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.flavor.ServerVariable;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Quoting;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads one or two sources for one server, and lets each fill in what the other leaves unsaid. */
final class SideReader {
  private final ServerSettings server;
  private final Options options;
  private final boolean explain;
  private final Consumer<Catalog> watcher;
  private final List<Diagnostic> warnings = new ArrayList<>();

  /** {@code watcher} is shown the catalog of each source. */
  SideReader(ServerSettings server, Options options, boolean explain, Consumer<Catalog> watcher) {
    this.server = server;
    this.options = options;
    this.explain = explain;
    this.watcher = watcher;
  }

  List<Side> read(List<SchemaSource> sources) {
    Assumptions assumptions =
        new Assumptions(
            name -> Database.empty(server.collation()),
            null,
            false,
            !options.serverVariables().containsKey(ServerVariable.SQL_MODE),
            (kind, name) -> !options.selects(pattern -> pattern.matches(kind, name)));
    List<FirstRun> firsts =
        inParallel(
            sources,
            source ->
                new FirstRun(
                    source,
                    assumptions,
                    (assumed, seen) -> SourceRun.of(source, server, assumed, explain, seen)));
    List<String> names =
        Stream.concat(
                Stream.ofNullable(options.database()),
                firsts.stream().flatMap(first -> first.run().flatMap(SideReader::nameOf).stream()))
            .map(server::stored)
            .toList();
    for (FirstRun first : firsts) {
      first.retry(names);
      watcher.accept(first.catalog());
    }
    List<SourceRun> named =
        firsts.stream().map(first -> withHomeName(first.orThrow(), names)).toList();
    List<SourceRun> runs = new ArrayList<>();
    for (int i = 0; i < named.size(); i++) {
      runs.add(
          withOtherDatabases(
              new OtherDatabases(
                  named.get(i),
                  named.size() == 2 ? Optional.of(named.get(1 - i)) : Optional.empty())));
    }
    if (runs.size() == 2) {
      runs.set(
          0,
          withDefaults(new InheritedDefaults(runs.get(0), runs.get(1), false, server.collation())));
      runs.set(
          1,
          withDefaults(new InheritedDefaults(runs.get(1), runs.get(0), true, server.collation())));
    }
    runs.set(0, runs.get(0).with(runs.get(0).side().withWarnings(warnings)));
    return runs.stream().map(SourceRun::side).toList();
  }

  private static Optional<String> nameOf(SourceRun run) {
    // The one database that a history names need not be the one that it runs in.
    return run.homeName()
        .or(
            () ->
                run.only()
                    .filter(name -> !name.equals(Schema.UNNAMED) && !run.source().isHistory()));
  }

  private SourceRun withHomeName(SourceRun run, List<String> known) {
    String tried = run.assumptions().home();
    if (tried != null) {
      if (!known.contains(tried)) {
        warnOfAssumedHome(run, tried);
      }
      return run;
    }
    Optional<String> home = HomeName.of(run, known);
    SourceRun named =
        home.map(name -> again(run, run.assumptions().withHome(name, false))).orElse(run);
    List<String> strays =
        named.databases().containsKey(Schema.UNNAMED) ? HomeName.onlyAltered(named) : List.of();
    if (home.isPresent() && !known.contains(home.get())) {
      warn(
          Code.ASSUMED_DATABASE,
          run,
          "ALTER DATABASE "
              + quote(home.get())
              + " is taken to mean the database that the tables are in; ",
          SettingName.DATABASE,
          " gives that one's" + " name");
    } else if (!strays.isEmpty()) {
      warn(
          Code.ASSUMED_DATABASE,
          run,
          "ALTER DATABASE is passed over for "
              + Quoting.quoteAll(strays)
              + "; if the tables are in one of these, name it with ",
          SettingName.DATABASE);
    } else {
      HomeName.doubt(named).ifPresent(doubt -> warn(Code.ASSUMED_DATABASE, run, doubt));
    }
    return named;
  }

  private SourceRun withOtherDatabases(OtherDatabases databases) {
    SourceRun run = databases.history();
    if (!run.source().isHistory()) {
      return chosen(run);
    }
    Optional<String> home = databases.neededHomeName().filter(unused -> options.database() == null);
    if (home.isPresent()) {
      return again(run, run.assumptions().withHome(home.get(), true));
    }
    List<String> likely =
        options.database() == null && run.assumptions().home() == null
            ? databases.likelyHomes()
            : List.of();
    if (likely.size() > 1) {
      throw Messages.error(
          Code.AMBIGUOUS_DATABASE,
          run.source().name(),
          "the migrations may run in any of "
              + Quoting.quoteAll(likely)
              + "; name their default database with ",
          SettingName.DATABASE);
    }
    if (likely.size() == 1) {
      warnOfAssumedHome(run, likely.get(0));
      return withOtherDatabases(
          new OtherDatabases(
              again(run, run.assumptions().withHome(likely.get(0), false)), databases.other()));
    }
    return databases.isSpread()
            && !run.databases().containsKey(requireNonNullElse(options.database(), ""))
        ? databases.narrowed(message -> warn(Code.ASSUMED_DATABASE, run, message))
        : chosen(run);
  }

  private void warnOfAssumedHome(SourceRun run, String name) {
    warn(
        Code.ASSUMED_DATABASE,
        run,
        "the migrations are taken to run in database " + quote(name) + "; ",
        SettingName.DATABASE,
        " sets that");
  }

  private void warn(Code code, SourceRun run, Object... message) {
    warnings.add(Messages.warning(code, run.source().name(), message));
  }

  private SourceRun withDefaults(InheritedDefaults defaults) {
    SourceRun run = defaults.run();
    if (run.databases().isEmpty() && defaults.other().only().isPresent()) {
      return run.with(
          run.side().withSchema(new Schema(Map.of(Schema.UNNAMED, defaults.of(Schema.UNNAMED)))));
    }
    defaults.doubt().ifPresent(doubt -> warn(Code.ASSUMED_COLLATION, run, doubt));
    return defaults.differFromAssumed()
        ? withSameDatabases(again(run, run.assumptions().withUndeclared(defaults::of)), run)
        : run;
  }

  private static SourceRun withSameDatabases(SourceRun repeated, SourceRun earlier) {
    Map<String, Database> databases = new LinkedHashMap<>(repeated.databases());
    databases.keySet().retainAll(earlier.databases().keySet());
    return repeated.with(repeated.side().withSchema(new Schema(databases)));
  }

  private SourceRun again(SourceRun run, Assumptions assumptions) {
    return SourceRun.of(run.source(), server, assumptions, explain, catalog -> {});
  }

  private SourceRun chosen(SourceRun run) {
    return run.with(
        run.side().choose(options.database() == null ? null : server.stored(options.database())));
  }

  /**
   * Reads the second source, if there is one, on a thread of its own. The first one's error comes
   * first.
   */
  private static List<FirstRun> inParallel(
      List<SchemaSource> sources, Function<SchemaSource, FirstRun> read) {
    List<CompletableFuture<FirstRun>> others =
        sources.stream()
            .skip(1)
            .map(
                source ->
                    CompletableFuture.supplyAsync(
                        () -> read.apply(source),
                        work -> new Thread(null, work, "reader", Reading.STACK_BYTES).start()))
            .toList();
    List<FirstRun> runs = new ArrayList<>();
    try {
      runs.add(read.apply(sources.get(0)));
    } finally {

      others.forEach(other -> other.exceptionally(failure -> null).join());
    }
    try {
      others.forEach(other -> runs.add(other.join()));
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) requireNonNull(e.getCause());
    }
    return runs;
  }
}
