package dev.schemadiff.model.internal.source;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.Session;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.text.Refusal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One script, or a folder of scripts in any order. Each runs in a session of its own. */
public final class Scripts implements SchemaSource {
  private static final Pattern CREATE_DATABASE =
      Pattern.compile("(?im)^\\s*CREATE\\s+(?:OR\\s+REPLACE\\s+)?(?:DATABASE|SCHEMA)\\b");

  private final String name;
  private final List<ScriptFile> files;
  private final List<DumpHeader> headers;

  public Scripts(String name, List<ScriptFile> files) {
    this.name = name;
    this.files = files;
    this.headers = files.stream().map(DumpHeader::of).toList();
  }

  public static Scripts of(ScriptFile file) {
    return new Scripts(file.name(), List.of(file));
  }

  public static Scripts of(Path path) {
    if (!Files.isDirectory(path)) {
      return of(ScriptFile.of(path));
    }
    try (Stream<Path> all = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
      return new Scripts(
          path.toString(),
          all.filter(file -> isScript(path.relativize(file).toString()) && !Files.isDirectory(file))
              .sorted()
              .map(ScriptFile::of)
              .toList());
    } catch (IOException e) {
      throw ScriptFile.unreadable(path.toString(), e);
    } catch (UncheckedIOException e) {
      throw ScriptFile.unreadable(path.toString(), requireNonNull(e.getCause()));
    }
  }

  /** Whether a path within a folder is one of its scripts. Hidden files and folders are not. */
  public static boolean isScript(String relativePath) {
    return fold(relativePath).endsWith(".sql") && !relativePath.matches("(?s)(.*[/\\\\])?\\..*");
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Optional<Evidence> flavor() {
    return headers.stream()
        .flatMap(header -> header.flavor().stream())
        .findFirst()
        .map(flavor -> new Evidence(flavor, "from the dump's header"));
  }

  @Override
  public boolean hidesImplicitIndexes() {
    return headers.stream().anyMatch(DumpHeader::described);
  }

  @Override
  public boolean hintsAtMariaDb() {
    return files.stream().anyMatch(file -> file.head().contains("/*M!"));
  }

  @Override
  public void runOn(Catalog catalog, Consumer<String> warnings) {
    headers.stream()
        .flatMap(header -> header.database().stream())
        .findFirst()
        .filter(unused -> files.size() == 1)
        .ifPresent(catalog::nameHome);
    // Databases come first, as tables take their defaults.
    Map<Boolean, List<Integer>> declaring =
        IntStream.range(0, files.size())
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    i -> files.size() > 1 && CREATE_DATABASE.matcher(files.get(i).head()).find()));
    List<ScriptRun> paused = new ArrayList<>();
    try {
      start(requireNonNull(declaring.get(true)), Schema.UNNAMED, paused, catalog, warnings);
      Set<String> databases = catalog.snapshot().databases().keySet();
      start(
          requireNonNull(declaring.get(false)),
          databases.size() == 1 ? databases.iterator().next() : Schema.UNNAMED,
          paused,
          catalog,
          warnings);
      resume(paused);
    } finally {
      paused.forEach(ScriptRun::close);
    }
  }

  private void start(
      List<Integer> positions,
      String database,
      List<ScriptRun> paused,
      Catalog catalog,
      Consumer<String> warnings) {
    for (int i : positions) {
      ScriptRun run =
          new ScriptRun(
              files.get(i),
              catalog,
              new Session(catalog.server(), database, headers.get(i).described()),
              warnings);
      paused.add(run);
      if (attempt(run).isEmpty()) {
        paused.remove(paused.size() - 1).close();
      }
    }
  }

  private static void resume(List<ScriptRun> paused) {
    while (!paused.isEmpty()) {
      List<Refusal> refusals = new ArrayList<>();
      boolean progress = false;
      for (ScriptRun run : List.copyOf(paused)) {
        int before = run.executed();
        attempt(run)
            .ifPresentOrElse(
                refusals::add,
                () -> {
                  run.close();
                  paused.remove(run);
                });
        progress |= run.executed() > before;
      }
      if (!progress) {
        throw refusals.get(0);
      }
    }
  }

  /** Runs on until the script ends, or needs an object that does not exist yet. */
  private static Optional<Refusal> attempt(ScriptRun run) {
    try {
      run.proceed();
      return Optional.empty();
    } catch (Refusal refusal) {
      if (!refusal.isMissingObject()) {
        throw refusal;
      }
      return Optional.of(refusal);
    }
  }
}
