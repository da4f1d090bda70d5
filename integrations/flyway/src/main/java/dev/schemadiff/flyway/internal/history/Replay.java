package dev.schemadiff.flyway.internal.history;

import dev.schemadiff.internal.read.NamePattern;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.lex.Cutting;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.schema.ObjectKey;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.source.MigrationHistory;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.source.ScriptRun;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.CreateEvent;
import dev.schemadiff.model.internal.syntax.Statement.CreateRoutine;
import dev.schemadiff.model.internal.syntax.Statement.CreateTable;
import dev.schemadiff.model.internal.syntax.Statement.CreateTrigger;
import dev.schemadiff.model.internal.syntax.Statement.CreateView;
import dev.schemadiff.model.internal.syntax.Statement.DropObjects;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Migrations as a source, which {@link MigrateRun} runs in order. */
public final class Replay implements SchemaSource {
  private final String name;
  private final History history;
  private final List<MigrationScript> scripts;
  private final Optional<String> database;

  private final boolean toTheEnd;

  /** Whether this is a later run of Flyway, with only the migrations that are still to do. */
  private boolean isPartial;

  /** Whether any script that has been read has placeholders. */
  private boolean hasPlaceholders;

  public Replay(
      String name, History history, List<MigrationScript> scripts, Optional<String> database) {
    this(name, history, scripts, database, true);
  }

  /** Without {@code toTheEnd}, the callbacks that follow the migrations are not run. */
  public Replay(
      String name,
      History history,
      List<MigrationScript> scripts,
      Optional<String> database,
      boolean toTheEnd) {
    this.toTheEnd = toTheEnd;
    this.name = name;
    this.history = history;
    this.scripts = scripts;
    this.database = database;
  }

  public History history() {
    return history;
  }

  public List<MigrationScript> scripts() {
    return scripts;
  }

  /** A run of only these migrations, and the callbacks. */
  Replay only(List<MigrationScript> pending) {
    Replay part = new Replay(name, history, pending, database);
    part.isPartial = true;
    return part;
  }

  @Override
  public Optional<MigrationHistory> migrations() {
    return Optional.of(new FlywayMigrations(this));
  }

  @Override
  public Replay snapshot() {
    return new Replay(
        name,
        history.withSnapshotOfOtherScripts(),
        scripts.stream().map(MigrationScript::snapshot).toList(),
        database,
        toTheEnd);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Optional<Evidence> flavor() {
    return Optional.empty();
  }

  @Override
  public Optional<Set<String>> entityFacts() {
    return history.entityRecord().facts();
  }

  @Override
  public boolean hasTrueNames() {
    return true;
  }

  @Override
  public boolean hintsAtMariaDb() {
    return history.settings().get("url", "").startsWith("jdbc:mariadb");
  }

  @Override
  public Optional<String> historyTable() {
    return Optional.of(history.settings().table());
  }

  @Override
  public void runOn(Catalog catalog, Consumer<Diagnostic> warnings) {
    if (!isPartial) {
      history.requireValid();
    }
    history.warnings().forEach(warnings);
    catalog.nameDefaultDatabase(database.orElse(UnnamedDatabase.NAME), database.isPresent());
    catalog.assumeDefaultDatabaseExists();
    if (!scripts.isEmpty() || catalog.supervisor().isPresent()) {
      new MigrateRun(history, catalog, this::textOf, warnings).run(scripts, toTheEnd);
    }
    if (database.isEmpty() && hasPlaceholders) {
      UnnamedDatabase.warning(catalog.snapshot()).ifPresent(warnings);
    }
  }

  /** The objects that these scripts create, found without running them. */
  public List<NamePattern> createdObjects(Flavor flavor) {
    return objects(flavor, statement -> createdBy(statement).stream());
  }

  /** The objects that these scripts create or drop, found without running them. */
  List<NamePattern> createdOrDroppedObjects(Flavor flavor) {
    return objects(
        flavor,
        statement ->
            statement instanceof DropObjects drop
                ? drop.names().stream().map(each -> new ObjectKey(drop.kind(), each.name()))
                : createdBy(statement).stream());
  }

  private List<NamePattern> objects(Flavor flavor, Function<Statement, Stream<ObjectKey>> keys) {
    return scripts.stream()
        .flatMap(script -> textOf(script).stream())
        .flatMap(text -> ScriptRun.parse(text, Dialect.stock(flavor)).stream())
        .flatMap(keys)
        .map(
            key ->
                new NamePattern(
                    key.kind().noun(),
                    Pattern.compile(
                        Pattern.quote(key.name()),
                        key.kind().isRelation() ? 0 : Pattern.CASE_INSENSITIVE)))
        .toList();
  }

  private static Optional<ObjectKey> createdBy(Statement statement) {
    if (statement instanceof CreateView create) {
      return Optional.of(create.view().key());
    }
    if (statement instanceof CreateRoutine create) {
      return Optional.of(create.routine().key());
    }
    if (statement instanceof CreateTrigger create) {
      return Optional.of(create.trigger().key());
    }
    if (statement instanceof CreateEvent create) {
      return Optional.of(create.event().key());
    }
    return statement instanceof CreateTable create
        ? Optional.of(new ObjectKey(ObjectKind.TABLE, create.name().name()))
        : Optional.empty();
  }

  /** What is run for a script: nothing, its stand-in, or itself as Flyway reads it. */
  private Optional<ScriptFile> textOf(MigrationScript script) {
    Optional<ScriptFile> standIn = history.substitutes().standInFor(script);
    String condition = script.settings().get("shouldExecute", "true");
    if (standIn.isPresent()
        || history.isSkipped(script.version(), script.name().description())
        || condition.equalsIgnoreCase("false")) {
      return standIn.map(file -> file.cutBy(Cutting.FLYWAY));
    }
    if (!script.name().sql()) {
      throw ReplayErrors.forCode(script);
    }
    if (!condition.equalsIgnoreCase("true")) {
      throw ReplayErrors.forCondition(script);
    }
    ScriptFile prepared = script.prepared(database.orElse(UnnamedDatabase.NAME));
    hasPlaceholders |= prepared.hasPlaceholders();
    return Optional.of(prepared);
  }
}
