package dev.schemadiff.model.internal.catalog;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.rules.PartitionList;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.Statement.CreateTable;
import dev.schemadiff.model.internal.syntax.Statement.PassOver;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.Span;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A server in memory. */
public final class Catalog {
  private final ServerSettings server;
  private final Assumptions assumptions;
  private final LaxerModes laxerModes;
  private final ObjectStore store;
  private final ForeignKeyLinks links;
  private final UnknownColumns unknownColumns = new UnknownColumns();
  private final Consumer<Diagnostic> warnings;
  private final @Nullable Consumer<String> explanations;
  private final boolean forwardReferences;
  private final Set<String> createdDatabases = new HashSet<>();
  private final Set<String> recollatedDatabases = new HashSet<>();
  private final Set<String> homeNames = new HashSet<>();
  private @Nullable String homeName;
  private boolean homeNameKnown;
  private boolean homeExists;
  private final Set<String> namedDatabases = new LinkedHashSet<>();
  private long progress;

  /**
   * The partitions that were last edited, as plans and histories edit one table's many times in a
   * row.
   */
  @Nullable PartitionList recentPartitions;

  /**
   * An empty server for reading a source, in which a foreign key or view may come before its
   * tables.
   */
  public Catalog(
      ServerSettings server,
      Assumptions assumptions,
      Consumer<Diagnostic> warnings,
      @Nullable Consumer<String> explanations) {
    this(server, assumptions, warnings, explanations, true);
  }

  private Catalog(
      ServerSettings server,
      Assumptions assumptions,
      Consumer<Diagnostic> warnings,
      @Nullable Consumer<String> explanations,
      boolean forwardReferences) {
    this.server = server;
    this.assumptions = assumptions;
    this.laxerModes = new LaxerModes(warnings);
    this.warnings = warnings;
    this.explanations = explanations;
    this.forwardReferences = forwardReferences;
    store = new ObjectStore(server.flavor());
    links = new ForeignKeyLinks(store, server.flavor(), forwardReferences);
    if (assumptions.home() != null) {
      nameHome(assumptions.home(), true);
    }
  }

  /** A server that holds {@code schema}, for trying a plan. It allows no forward references. */
  public static Catalog holding(Schema schema, ServerSettings server) {
    Catalog catalog = new Catalog(server, Assumptions.none(server), warning -> {}, null, false);
    schema
        .databases()
        .forEach(
            (name, database) -> {
              catalog.store.putDatabase(name, database.withObjects(List.of()));
              database.objects().values().forEach(object -> catalog.store.put(name, object));
            });
    return catalog;
  }

  public ServerSettings server() {
    return server;
  }

  /**
   * Says what the unnamed database is called, as a dump's header does. Names qualified with that
   * are then in it.
   */
  public void nameHome(String name, boolean known) {
    homeNames.add(server.stored(name));
    if (!homeNameKnown) {
      homeName = server.stored(name);
      homeNameKnown = known;
    }
  }

  /** False where the unnamed database has no name, or only a stand-in. */
  boolean isHomeNameKnown() {
    return homeNameKnown;
  }

  String databaseNamed(String written) {
    String name = server.stored(written);
    namedDatabases.add(name);
    return homeNames.contains(name) ? home() : name;
  }

  /** The database in which a source runs until it says USE. */
  public String home() {
    return assumptions.keepsHomeName() ? requireNonNull(homeName) : Schema.UNNAMED;
  }

  /** What the source has called that database, if it knows. */
  public Optional<String> knownHomeName() {
    return Optional.ofNullable(homeName).filter(unused -> homeNameKnown);
  }

  /**
   * Says that it is there before the source runs, so that CREATE DATABASE IF NOT EXISTS does
   * nothing.
   */
  public void assumeHomeExists() {
    homeExists = true;
  }

  boolean isExistingHome(String database) {
    return homeExists && database.equals(home());
  }

  /** The databases that the statements so far have named, in order. */
  public Set<String> namedDatabases() {
    return namedDatabases;
  }

  /** The name by which SQL text refers to a database. */
  String writtenName(String database) {
    return database.equals(Schema.UNNAMED) && homeName != null ? homeName : database;
  }

  /** The databases that a CREATE DATABASE has made, rather than that were taken to exist. */
  public Set<String> createdDatabases() {
    return createdDatabases;
  }

  /** The databases that an ALTER DATABASE has given a character set or collation. */
  public Set<String> recollatedDatabases() {
    return recollatedDatabases;
  }

  public void warn(Code code, Span at, String message) {
    warnings.accept(at.location().warning(code, message));
  }

  Assumptions assumptions() {
    return assumptions;
  }

  ObjectStore store() {
    return store;
  }

  /** Lets SQL use another name for the unnamed database, which does not become its name. */
  void addHomeAlias(String name) {
    homeNames.add(name);
  }

  UnknownColumns unknownColumns() {
    return unknownColumns;
  }

  /** Why a column that is to be compared is not known, if one is not. */
  public Optional<Refusal> unknownColumn() {
    return unknownColumns.remainingIn(
        store, name -> assumptions.isLeftOut().test(ObjectKind.TABLE.noun(), name));
  }

  ForeignKeyLinks links() {
    return links;
  }

  public Optional<SchemaObject> find(ObjectKind kind, ObjectName name) {
    return store.find(kind, name.in(Schema.UNNAMED));
  }

  /** The tables that have a foreign key to {@code parent}. */
  public List<ObjectName> childrenOf(ObjectName parent) {
    return store.childrenOf(parent.in(Schema.UNNAMED)).stream()
        .map(child -> child.relativeTo(Schema.UNNAMED))
        .toList();
  }

  /** The triggers of a table, in firing order within each moment. */
  public List<Trigger> triggersOf(ObjectName table) {
    return store.triggersOf(table.in(Schema.UNNAMED));
  }

  /** Counts towards {@link #progress} a statement that is not run here. */
  public void countStatement() {
    progress++;
  }

  /** Runs any statement but a {@link Statement.Interpreted}. */
  public void execute(Located<Statement> located, Session session) {
    progress++;
    boolean definesTable =
        located.value() instanceof CreateTable || located.value() instanceof AlterTable;
    if (definesTable && assumptions.triesLaxerModes() && session.hasServersMode()) {
      laxerModes.run(() -> dispatch(located, session), session, located.at());
    } else {
      dispatch(located, session);
    }
  }

  private void dispatch(Located<Statement> located, Session session) {
    StatementContext run =
        new StatementContext(this, store, session, session.environment(explanations), located.at());
    Statement statement = located.value();
    if (statement instanceof PassOver passed) {
      if (passed.warning() != null) {
        warnings.accept(located.at().location().warning(Code.NOT_COMPARED, passed.warning()));
      }
    } else if (statement instanceof Statement.FillColumn fill) {
      store.require(ObjectKind.TABLE, run.full(fill.table()), located.at());
    } else if (!(TableStatements.execute(statement, run)
        || RenameAndDropStatements.execute(statement, run)
        || DatabaseStatements.execute(statement, run)
        || SequenceStatements.execute(statement, run)
        || ProgramStatements.execute(statement, run))) {
      throw new IllegalArgumentException("no rule for " + statement.getClass().getSimpleName());
    }
  }

  /**
   * Runs {@code action} while a database has another default collation, as it had when a routine
   * was created. One that is null, or that the flavor lacks, changes nothing.
   */
  public void underDefault(String database, @Nullable String collation, Runnable action) {
    String name = databaseNamed(database);
    Optional<Collation> earlier =
        Optional.ofNullable(collation).flatMap(written -> Collation.find(written, server.flavor()));
    if (earlier.isEmpty()) {
      action.run();
      return;
    }
    Database present = store.database(name).orElseThrow();
    store.putDatabase(name, present.withCollation(earlier.get()));
    action.run();
    store.putDatabase(name, present);
  }

  /** How many statements have been started, with the end as one more. */
  public long progress() {
    return progress;
  }

  /** Settles the forward references, and returns what the server holds. */
  public Schema finish() {
    progress++;
    Optional<Refusal> unknown = unknownColumn();
    if (unknown.isPresent()) {
      throw unknown.get();
    }
    links.settle();
    if (forwardReferences) {
      Views.bindRemaining(this, store);
    }
    return snapshot();
  }

  public Schema snapshot() {
    return store.snapshot();
  }
}
