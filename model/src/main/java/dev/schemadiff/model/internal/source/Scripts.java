package dev.schemadiff.model.internal.source;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.Session;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.text.Refusal;
import java.nio.charset.Charset;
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

  /** These scripts, taken to be in an encoding unless a byte-order mark says otherwise. */
  public Scripts in(Charset encoding) {
    return new Scripts(
        name,
        files.stream().map(file -> new ScriptFile(file.name(), file.bytes(), encoding)).toList());
  }

  public static Scripts of(ScriptFile file) {
    return new Scripts(file.name(), List.of(file));
  }

  public static Scripts of(Path path) {
    return Files.isDirectory(path) ? of(Folder.of(path)) : of(ScriptFile.of(path));
  }

  public static Scripts of(Folder folder) {
    return new Scripts(folder.name(), folder.scripts());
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
  public boolean isDescription() {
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
        .ifPresent(home -> catalog.nameHome(home, true));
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
