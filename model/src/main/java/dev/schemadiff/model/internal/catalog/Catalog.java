package dev.schemadiff.model.internal.catalog;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.rules.partition.PartitionList;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.Statement.CreateTable;
import dev.schemadiff.model.internal.syntax.Statement.PassOver;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.Span;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A server in memory. It runs DDL as its flavor would, with the same silent changes and refusals,
 * and gives the resulting {@link Schema}.
 *
 * <p>Most sources never say which database they run in. The catalog keeps that <em>default
 * database</em> under {@link Schema#UNNAMED}, even once its name is known, so that two sources can
 * be compared whatever their databases are called.
 */
public final class Catalog {
  private final ServerSettings server;
  private final Assumptions assumptions;
  private final LaxerModes laxerModes;
  private final ObjectStore store;
  private final ForeignKeyLinks links;
  private final UnknownColumns unknownColumns = new UnknownColumns();
  private final RowLog rows = new RowLog(this);
  private Consumer<Diagnostic> warnings;
  private final @Nullable Consumer<String> explanations;
  private boolean forwardReferences;
  private TableReuse reuse = TableReuse.NONE;
  private @Nullable Supervisor supervisor;
  private final Set<String> createdDatabases = new HashSet<>();
  private final Set<String> recollatedDatabases = new HashSet<>();

  /** Every name by which SQL may refer to the default database. */
  private final Set<String> defaultAliases = new HashSet<>();

  private @Nullable String defaultName;
  private boolean defaultNameKnown;
  private boolean defaultDatabaseExists;
  private final Set<String> namedDatabases = new LinkedHashSet<>();
  private long progress;

  /**
   * A cache of the partitions that were edited last. Plans and histories often edit one table's
   * partitions many times in a row.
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
    store = new ObjectStore(server.flavor(), rows);
    links = new ForeignKeyLinks(store, server.flavor(), forwardReferences);
    if (assumptions.defaultDatabase() != null) {
      nameDefaultDatabase(assumptions.defaultDatabase(), true);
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
   * Gives the default database a name, as a dump's header does. From then on, {@code name.t} is a
   * table in it.
   *
   * @param known false if the name is only a stand-in, which a later call may replace
   */
  public void nameDefaultDatabase(String name, boolean known) {
    defaultAliases.add(server.stored(name));
    if (!defaultNameKnown) {
      defaultName = server.stored(name);
      defaultNameKnown = known;
    }
  }

  /** False if the default database has no name, or only a stand-in. */
  boolean isDefaultNameKnown() {
    return defaultNameKnown;
  }

  /** The catalog's name for a database that SQL names. It is noted in {@link #namedDatabases}. */
  String databaseNamed(String written) {
    String name = server.stored(written);
    namedDatabases.add(name);
    return defaultAliases.contains(name) ? defaultDatabase() : name;
  }

  /** The catalog's name for the default database, in which a source runs until it says USE. */
  public String defaultDatabase() {
    return assumptions.keepsDefaultName() ? requireNonNull(defaultName) : Schema.UNNAMED;
  }

  /** Whether SQL may call the default database by this name. */
  public boolean isDefaultAlias(String name) {
    return defaultAliases.contains(name);
  }

  /** The real name of the default database, if it is known. */
  public Optional<String> knownDefaultName() {
    return Optional.ofNullable(defaultName).filter(unused -> defaultNameKnown);
  }

  /**
   * Says that the default database exists before the source runs, as it does for a migration tool.
   * CREATE DATABASE IF NOT EXISTS then leaves its defaults alone.
   */
  public void assumeDefaultDatabaseExists() {
    defaultDatabaseExists = true;
  }

  boolean isExistingDefaultDatabase(String database) {
    return defaultDatabaseExists && database.equals(defaultDatabase());
  }

  /** The databases that the statements so far have named, in order. */
  public Set<String> namedDatabases() {
    return namedDatabases;
  }

  /** The name by which SQL text refers to a database. */
  String writtenName(String database) {
    return database.equals(Schema.UNNAMED) && defaultName != null ? defaultName : database;
  }

  /** The databases that a CREATE DATABASE has made. The others were assumed to exist. */
  public Set<String> createdDatabases() {
    return createdDatabases;
  }

  /** Whether the statements have made all that a database has, and not merely used it. */
  public boolean knowsAllOf(String database) {
    return database.equals(defaultDatabase()) || createdDatabases.contains(database);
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

  /** Lets SQL use one more name for the default database, without making that its name. */
  void addDefaultAlias(String name) {
    defaultAliases.add(name);
  }

  UnknownColumns unknownColumns() {
    return unknownColumns;
  }

  /**
   * The error for a column that is to be compared, but whose type is unknown; see {@link
   * UnknownColumns}.
   */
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

  /** The triggers of a table. Those with the same time and event are in firing order. */
  public List<Trigger> triggersOf(ObjectName table) {
    return store.triggersOf(table.in(Schema.UNNAMED));
  }

  /** Counts towards {@link #progress} a statement that is not run here. */
  public void countStatement() {
    progress++;
  }

  /** Lets this catalog and another take over each other's tables. See {@link TableReuse}. */
  public void share(TableReuse.Shared tables) {
    reuse = new TableReuse(tables);
  }

  public TableReuse reuse() {
    return reuse;
  }

  /**
   * Runs a batch without parsing it, if another source has had it as a CREATE TABLE. Returns false
   * if it must be run as usual. That is also so if it is refused, so that errors have one origin.
   */
  public boolean executeIfKnown(Batch batch, Session session) {
    FinishedTable known =
        store.journal == null && explanations == null ? reuse.take(batch).orElse(null) : null;
    if (known == null || !known.dialect().equals(session.dialect())) {
      return false;
    }
    Span at = known.spanIn(batch);
    try {
      boolean created =
          TableStatements.createAgain(
              known, new StatementContext(this, store, session, session.environment(null), at));
      if (created) {
        progress++;
        rows.findGeneratorComments(at);
      }
      return created;
    } catch (Refusal toBeRepeated) {
      return false;
    }
  }

  /** Runs any statement but a {@link Statement.Interpreted}. */
  public void execute(Located<Statement> located, Session session) {
    progress++;
    Journal journal = store.journal;
    if (journal != null) {
      journal.begin();
    }
    boolean definesTable =
        located.value() instanceof CreateTable || located.value() instanceof AlterTable;
    if (definesTable && assumptions.triesLaxerModes() && session.hasServersMode()) {
      laxerModes.run(() -> dispatch(located, session), session, located.at());
    } else {
      dispatch(located, session);
    }
    if (journal != null) {
      Journal.Entry entry = journal.end(located);
      if (supervisor != null) {
        supervisor.ran(entry, session);
      }
    }
  }

  /**
   * Shows all further statements to a supervisor, for which a journal must be kept. A foreign key
   * can then no longer come before its parent, as the server would not take that.
   */
  public void supervise(Supervisor other) {
    supervisor = other;
    warnings = other::warn;
    forwardReferences = false;
    links.forbidForwardReferences();
    laxerModes.reportTo(other);
  }

  public Optional<Supervisor> supervisor() {
    return Optional.ofNullable(supervisor);
  }

  /** The tables into which the source has put rows. */
  public RowLog rows() {
    return rows;
  }

  /** The journal, if it keeps one. */
  public Optional<Journal> journal() {
    return Optional.ofNullable(store.journal);
  }

  /** From now on, writes each statement in a journal. */
  public void keep(Journal journal) {
    store.journal = journal;
    journal.catalog = this;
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
      store.require(ObjectKind.TABLE, run.qualified(fill.table()), located.at());
    } else if (statement instanceof Statement.InsertRows insert) {
      if (store.relation(run.qualified(insert.table())).isEmpty()) {
        throw located.at().error("there is no table " + insert.table());
      }
    } else if (!executeDdl(statement, run)) {
      throw new IllegalArgumentException("no rule for " + statement.getClass().getSimpleName());
    }
  }

  /** Offers a statement to each family of statements, and returns whether one has run it. */
  private static boolean executeDdl(Statement statement, StatementContext run) {
    return TableStatements.execute(statement, run)
        || RenameAndDropStatements.execute(statement, run)
        || DatabaseStatements.execute(statement, run)
        || SequenceStatements.execute(statement, run)
        || ProgramStatements.execute(statement, run);
  }

  /**
   * Runs {@code action} while a database has the default collation that it had when a routine was
   * created. A collation that is null, or that the flavor lacks, changes nothing.
   */
  public void withDatabaseCollation(String database, @Nullable String collation, Runnable action) {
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

  /**
   * How many statements have been started; {@link #finish} counts as one more. Of several failed
   * attempts to read a source, the one that got furthest is reported.
   */
  public long progress() {
    return progress;
  }

  /** Resolves the foreign keys and views that came before their tables, and returns the schema. */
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

  /** The defaults of all databases, without their objects. */
  public Map<String, Database> databaseDefaults() {
    return store.databases();
  }

  public Schema snapshot() {
    return store.snapshot();
  }

  /** A database's defaults, without its objects. */
  public Optional<Database> databaseDefaults(String name) {
    return store.database(name);
  }
}
