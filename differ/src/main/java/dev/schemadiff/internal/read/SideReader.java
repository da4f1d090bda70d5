package dev.schemadiff.internal.read;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.Assumptions;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.catalog.TableReuse;
import dev.schemadiff.model.internal.flavor.ServerVariable;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.DeepStack;
import dev.schemadiff.model.internal.text.Messages;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Reads one or two sources for one server. Each is first run on its own. Then it may be run again
 * with what the other one shows: the name of its default database, and that database's character
 * set and collation.
 */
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
    Assumptions assumptions = firstAssumptions();
    TableReuse.Shared tables = sources.size() > 1 ? new TableReuse.Shared() : null;
    List<SourceAttempt> attempts =
        inParallel(
            sources,
            source ->
                SourceAttempt.of(
                    source, server, assumptions, explain, options.keepsJournal(), tables));
    DefaultDatabaseGuess guess =
        new DefaultDatabaseGuess(
            attempts, options.database(), server, this::attempt, warnings::add);
    attempts = attempts.stream().map(guess::afterFailure).toList();
    attempts.forEach(attempt -> watcher.accept(attempt.catalog()));
    List<SourceRun> named =
        attempts.stream().map(attempt -> guess.fromOwnStatements(attempt.orThrow())).toList();

    DatabaseChoice choice = new DatabaseChoice(options.database(), server, warnings::add);
    boolean isPair = named.size() == 2;
    List<SourceRun> runs = new ArrayList<>();
    for (int i = 0; i < named.size(); i++) {
      Optional<SourceRun> other = isPair ? Optional.of(named.get(1 - i)) : Optional.empty();
      runs.add(choice.apply(guess.fromOtherSource(named.get(i), other), isPair));
    }
    if (isPair) {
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

  private Assumptions firstAssumptions() {
    boolean modeIsAssumed = !options.serverVariables().containsKey(ServerVariable.SQL_MODE);
    return new Assumptions(
        name -> Database.empty(server.collation()),
        null,
        false,
        modeIsAssumed,
        (kind, name) -> !options.selects(pattern -> pattern.matches(kind, name)));
  }

  private SourceAttempt attempt(SchemaSource source, Assumptions assumptions) {
    return SourceAttempt.of(source, server, assumptions, explain, options.keepsJournal(), null);
  }

  /** Runs a source again if its databases start with other defaults than were first assumed. */
  private SourceRun withDefaults(InheritedDefaults defaults) {
    SourceRun run = defaults.run();
    if (run.databases().isEmpty() && defaults.other().onlyDatabase().isPresent()) {
      return run.withDatabases(Map.of(Schema.UNNAMED, defaults.of(Schema.UNNAMED)));
    }
    defaults
        .warning()
        .ifPresent(
            text ->
                warnings.add(Messages.warning(Code.ASSUMED_COLLATION, run.source().name(), text)));
    if (!defaults.differFromAssumed()) {
      return run;
    }
    SourceRun repeated =
        attempt(run.source(), run.assumptions().withUndeclared(defaults::of)).orThrow();
    Map<String, Database> databases = new LinkedHashMap<>(repeated.databases());
    databases.keySet().retainAll(run.databases().keySet());
    return repeated.withDatabases(databases);
  }

  /**
   * Reads the second source, if there is one, on a thread of its own. If both throw, the first
   * one's exception is the one passed on.
   */
  private static List<SourceAttempt> inParallel(
      List<SchemaSource> sources, Function<SchemaSource, SourceAttempt> read) {
    List<CompletableFuture<SourceAttempt>> others =
        sources.stream()
            .skip(1)
            .map(
                source ->
                    CompletableFuture.supplyAsync(
                        () -> DeepStack.call(() -> read.apply(source)),
                        work -> DeepStack.thread(work, "reader").start()))
            .toList();
    List<SourceAttempt> runs = new ArrayList<>();
    try {
      runs.add(read.apply(sources.get(0)));
    } finally {
      // The other thread must not outlive this call.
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
