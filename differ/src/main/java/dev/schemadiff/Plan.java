package dev.schemadiff;

import dev.schemadiff.internal.lint.gate.CheckedMigration;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.internal.view.ChangeViews;
import dev.schemadiff.internal.view.StepView;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.live.Queries;
import dev.schemadiff.model.internal.live.TableSize;
import dev.schemadiff.model.internal.text.DeepStack;
import dev.schemadiff.model.internal.text.LibrarySpelling;
import dev.schemadiff.model.internal.text.ObjectName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The statements that turn one schema into another. It never changes, and can be shared between
 * threads.
 */
public final class Plan {
  final Migration migration;

  /** Only the repair of a drift has any, as it is made even if the server would refuse it. */
  private final List<Diagnostic> refusals;

  private @Nullable ChangeViews changes;
  private @Nullable List<Step> steps;

  Plan(Migration migration) {
    this(migration, List.of());
  }

  Plan(Migration migration, List<Diagnostic> refusals) {
    this.migration = migration;
    this.refusals = refusals;
  }

  CheckedMigration checked() {
    return new CheckedMigration(migration, refusals);
  }

  /** Whether the schemas are the same. */
  public boolean isEmpty() {
    return migration.steps().isEmpty();
  }

  /**
   * Whether a statement discards data. The script says which, in a comment that starts with
   * DESTRUCTIVE.
   */
  public boolean isDestructive() {
    return !migration.losses().isEmpty();
  }

  /**
   * What {@link SchemaDiff#withDestructiveSkipped} has left out, a sentence each. These are among
   * the {@link #diagnostics} too, with the code {@code skipped-change}.
   */
  public List<String> skipped() {
    return migration.skipped();
  }

  /**
   * The tables and columns that it drops and that look renamed instead, each as {@link
   * SchemaDiff#renaming} takes it. These are guesses, to be put to the user.
   */
  public List<String> likelyRenames() {
    return DeepStack.call(migration::likelyRenames);
  }

  /** A script for the mysql client, with comments. It is empty if the plan is. */
  public String toSql() {
    return migration.script();
  }

  /**
   * The statements of {@link #toSql} without comments and delimiters, to be run in order on one
   * connection.
   */
  public List<String> statements() {
    return migration.writer().statements(migration.steps());
  }

  /** The statements that change the schema, in order, each with its changes, risks and cost. */
  public synchronized List<Step> steps() {
    if (steps == null) {
      ChangeViews views = changeViews();
      steps = DeepStack.call(() -> StepView.allOf(migration, views));
    }
    return steps;
  }

  /** The steps and the diff show the same objects as their changes. */
  synchronized ChangeViews changeViews() {
    if (changes == null) {
      changes =
          DeepStack.call(() -> ChangeViews.of(migration.comparison(), migration.assessments()));
    }
    return changes;
  }

  /**
   * This plan with the sizes of its tables, in its steps and in the comments of its script. The
   * sizes are the server's estimates, and no row is read.
   *
   * @param connection to the server that has the old schema. If the old source names no database,
   *     the tables are looked up in the connection's current one.
   * @throws SQLException if the server cannot be asked
   */
  public Plan withTableSizes(Connection connection) throws SQLException {
    Optional<String> named = migration.comparison().loneDatabase();
    String database =
        named.isPresent()
            ? named.get()
            : new Queries(connection).rows("SELECT DATABASE()").get(0).get(0);
    Map<ObjectName, TableSize> sizes = TableSize.read(connection, database, migration.tables());
    return new Plan(DeepStack.call(() -> migration.withSizes(sizes)), refusals);
  }

  /**
   * Makes sure that the plan would not stop halfway for a known reason: a definition that the
   * server refuses, a privilege that the account of a live old source lacks, or a table without a
   * primary key on a server that requires one. {@link SchemaDiff#diff} does this itself.
   *
   * @return if that account can only read, so that another must run the plan, a warning for each
   *     privilege that the other needs
   * @throws dev.schemadiff.model.SchemaException if the plan could be started but not finished
   */
  public List<Diagnostic> requireRunnable() {
    return checked().orThrow().requireFinishable();
  }

  /** The flavor that the plan is for, such as {@code mysql-8.0.31}. */
  public String flavor() {
    return migration.comparison().flavor().toString();
  }

  /** What the user should know of the sources, a line each. */
  public List<String> warnings() {
    return LibrarySpelling.INSTANCE.texts(migration.comparison().warnings());
  }

  /** The {@link #warnings}, each with its code and location. */
  public List<Diagnostic> diagnostics() {
    return migration.comparison().warnings();
  }

  /** The same as {@link #toSql}. */
  @Override
  public String toString() {
    return toSql();
  }
}
