package dev.schemadiff.model.internal.source;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.Session;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.text.Refusal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One script, or a folder of scripts in any order. Each runs in a session of its own. A script that
 * needs an object which does not exist yet is paused, and goes on after the others.
 */
public final class Scripts implements SchemaSource {
  private static final Pattern CREATE_DATABASE =
      Pattern.compile("(?im)^\\s*CREATE\\s+(?:OR\\s+REPLACE\\s+)?(?:DATABASE|SCHEMA)\\b");
  private static final Pattern ALTER_DATABASE =
      Pattern.compile("(?im)^\\s*ALTER\\s+(?:DATABASE|SCHEMA)\\b");

  /**
   * mydumper first creates a table in a view's place. A file with this ending replaces it with the
   * view.
   */
  private static final Pattern MYDUMPER_VIEW = Pattern.compile("-schema-view\\.sql(\\.gz)?$");

  /** mydumper says which database an object is in only by the name of its file. */
  private static final Pattern MYDUMPER_DATABASE =
      Pattern.compile("([^/\\\\.]+)(?:\\.[^/\\\\]+)?-schema(?:-\\w+)?\\.sql(?:\\.gz)?$");

  /**
   * The order in which the files of a folder are started. Databases come first, as tables take
   * their defaults from them.
   */
  private enum Turn {
    CREATES_DATABASE,
    ALTERS_DATABASE,
    OTHER,
    MYDUMPER_VIEW
  }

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
    return new Scripts(name, files.stream().map(file -> file.encodedIn(encoding)).toList());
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
  public Scripts snapshot() {
    return new Scripts(name, files.stream().map(ScriptFile::snapshot).toList());
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Optional<Evidence> flavor() {
    return headers.stream()
        .flatMap(
            header ->
                header
                    .flavor()
                    .map(
                        flavor ->
                            new Evidence(
                                flavor,
                                header.isDump()
                                    ? "from the dump's header"
                                    : "as the source records"))
                    .stream())
        .findFirst();
  }

  @Override
  public boolean isDescription() {
    return headers.stream().anyMatch(DumpHeader::isDump);
  }

  @Override
  public boolean isFromEntities() {
    return headers.stream().anyMatch(DumpHeader::isFromEntities);
  }

  @Override
  public boolean isBlank() {
    return files.stream().allMatch(ScriptFile::isBlank);
  }

  @Override
  public boolean hintsAtMariaDb() {
    return files.stream().anyMatch(file -> file.head().contains("/*M!"));
  }

  @Override
  public Optional<String> databaseName() {
    return files.size() == 1 ? headers.get(0).database() : Optional.empty();
  }

  @Override
  public void runOn(Catalog catalog, Consumer<Diagnostic> warnings) {
    databaseName().ifPresent(database -> catalog.nameDefaultDatabase(database, true));
    List<Turn> turns = files.stream().map(this::turnOf).toList();
    List<ScriptRun> paused = new ArrayList<>();
    try {
      Set<String> databases = Set.of();
      for (Turn turn : Turn.values()) {
        for (int i = 0; i < files.size(); i++) {
          if (turns.get(i) == turn) {
            start(i, databases, catalog, warnings, paused);
          }
        }
        databases =
            turn == Turn.CREATES_DATABASE ? catalog.snapshot().databases().keySet() : databases;
      }
      resume(paused);
    } finally {
      paused.forEach(ScriptRun::close);
    }
  }

  /**
   * Runs one of the files as far as it can go, and leaves it in {@code paused} if it has not ended.
   */
  private void start(
      int index,
      Set<String> databases,
      Catalog catalog,
      Consumer<Diagnostic> warnings,
      List<ScriptRun> paused) {
    ScriptFile file = files.get(index);
    Session session =
        new Session(catalog.server(), databaseOf(file, databases), headers.get(index).isDump());
    ScriptRun run = new ScriptRun(file, catalog, session, warnings);
    // It is listed first, so that it is closed if it throws.
    paused.add(run);
    if (attempt(run).isEmpty()) {
      paused.remove(paused.size() - 1).close();
    }
  }

  private Turn turnOf(ScriptFile file) {
    if (files.size() == 1) {
      return Turn.OTHER;
    }
    String head = file.head();
    if (CREATE_DATABASE.matcher(head).find()) {
      return Turn.CREATES_DATABASE;
    }
    if (ALTER_DATABASE.matcher(head).find()) {
      return Turn.ALTERS_DATABASE;
    }
    return MYDUMPER_VIEW.matcher(file.name()).find() ? Turn.MYDUMPER_VIEW : Turn.OTHER;
  }

  /** The database that is current when a file starts, among those that the folder creates. */
  private static String databaseOf(ScriptFile file, Set<String> created) {
    if (created.size() <= 1) {
      return created.stream().findFirst().orElse(Schema.UNNAMED);
    }
    Matcher named = MYDUMPER_DATABASE.matcher(file.name());
    return named.find() && created.contains(named.group(1)) ? named.group(1) : Schema.UNNAMED;
  }

  /** Retries the paused scripts until all have ended, or none can go on. */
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
