package dev.schemadiff.flyway.internal.history;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.flyway.internal.config.FlywaySettings;
import dev.schemadiff.flyway.internal.config.MigrationName;
import dev.schemadiff.flyway.internal.config.Versions;
import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.read.NamePattern;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.live.Queries;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.ObjectName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flywaydb.core.api.MigrationVersion;
import org.jspecify.annotations.Nullable;

/** What Flyway's history table says has been applied to a database. The table is only read. */
public final class AppliedHistory {
  private static final int NO_SUCH_TABLE = 1146;
  private static final Pattern IGNORES_LATE_MIGRATIONS =
      Pattern.compile("(?i)(\\*|versioned)\\s*:\\s*(\\*|ignored)");

  /** How a migration stands, where it is not simply applied. */
  public enum State {
    PENDING,
    /** Not applied, and older than one that is. Flyway refuses to migrate. */
    LATE,
    /** Late, under settings with which Flyway goes on and never runs it. */
    IGNORED,
    FAILED,
    EDITED,
    MISSING;

    /** Whether somebody must act. */
    public boolean isFault() {
      return this != PENDING && this != IGNORED;
    }
  }

  /** A migration that is worth a word. */
  public record Finding(State state, @Nullable String version, String script) {}

  private record Row(
      MigrationVersion version,
      String description,
      String type,
      String script,
      String checksum,
      boolean success) {}

  private final History history;
  private final String database;
  private final Set<MigrationScript> applied = new LinkedHashSet<>();
  private final List<MigrationScript> outdated = new ArrayList<>();
  private final List<Finding> findings = new ArrayList<>();
  private final boolean tableExists;

  /** The version at which {@code flyway baseline} took over the database, or EMPTY. */
  private MigrationVersion baselinedAt = MigrationVersion.EMPTY;

  private AppliedHistory(History history, String database, boolean tableExists, List<Row> rows) {
    this.history = history;
    this.database = database;
    this.tableExists = tableExists;
    Map<List<Object>, MigrationScript> files = new HashMap<>();
    Stream.of(MigrationName.Type.values())
        .flatMap(type -> history.all(type).stream())
        .forEach(
            script ->
                files.put(
                    key(script.name().type(), script.version(), script.name().description()),
                    script));
    Map<List<Object>, Row> current = new LinkedHashMap<>();
    MigrationVersion floor = MigrationVersion.EMPTY;
    for (Row row : rows) {
      List<Object> key =
          key(
              row.version().equals(MigrationVersion.EMPTY)
                  ? MigrationName.Type.REPEATABLE
                  : row.type().endsWith("_BASELINE")
                      ? MigrationName.Type.BASELINE
                      : MigrationName.Type.VERSIONED,
              row.version(),
              row.description());
      floor = row.type().endsWith("BASELINE") ? row.version() : floor;
      // A database that was baselined is taken to be as the migrations up to that version leave it.
      if (row.type().equals("BASELINE")) {
        baselinedAt = row.version();
        applied.addAll(history.replay(row.version(), "", false).scripts());
      } else if (!row.type().equals("SCHEMA")
          && (row.success() || !row.type().startsWith("UNDO"))) {
        current.remove(key);
        if (!row.type().startsWith("UNDO") && !row.type().equals("DELETE")) {
          current.put(key, row);
        }
      }
    }
    current.forEach((key, row) -> record(row, files.get(key)));
    MigrationVersion baseline = floor;
    MigrationVersion newest =
        current.values().stream()
            .map(Row::version)
            .max(Comparator.naturalOrder())
            .orElse(MigrationVersion.EMPTY);
    Stream.concat(
            history.all(MigrationName.Type.VERSIONED).stream()
                .filter(script -> script.version().compareTo(baseline) > 0),
            history.all(MigrationName.Type.REPEATABLE).stream())
        .filter(
            script ->
                !current.containsKey(
                    key(script.name().type(), script.version(), script.name().description())))
        .forEach(
            script ->
                findings.add(
                    new Finding(
                        unapplied(script, newest),
                        script.name().version() == null ? null : script.version().toString(),
                        script.file().name())));
  }

  /** What Flyway makes of a migration that it has not applied. */
  private State unapplied(MigrationScript script, MigrationVersion newest) {
    FlywaySettings settings = history.settings();
    boolean late =
        script.is(MigrationName.Type.VERSIONED) && script.version().compareTo(newest) < 0;
    if (!late || settings.get("outOfOrder", "").equalsIgnoreCase("true")) {
      return State.PENDING;
    }
    boolean tolerated =
        settings.list("ignoreMigrationPatterns", "").stream()
            .anyMatch(IGNORES_LATE_MIGRATIONS.asMatchPredicate());
    boolean unvalidated = settings.get("validateOnMigrate", "").equalsIgnoreCase("false");
    boolean disabled = script.settings().get("shouldExecute", "").equalsIgnoreCase("false");
    return tolerated || unvalidated || disabled ? State.IGNORED : State.LATE;
  }

  public static AppliedHistory read(History history, Connection connection, String database)
      throws SQLException {
    List<List<String>> rows;
    try {
      rows =
          new Queries(connection)
              .text(
                  "SELECT version, description, type, script, checksum, success + 0 FROM "
                      + new ObjectName(database, history.settings().table())
                      + " ORDER BY installed_rank");
    } catch (SQLException e) {
      if (e.getErrorCode() != NO_SUCH_TABLE) {
        throw e;
      }
      return new AppliedHistory(history, database, false, List.of());
    }
    return new AppliedHistory(
        history,
        database,
        true,
        rows.stream()
            .map(
                row ->
                    new Row(
                        row.get(0).equals("NULL")
                            ? MigrationVersion.EMPTY
                            : Versions.parse(row.get(0)),
                        row.get(1),
                        row.get(2),
                        row.get(3),
                        row.get(4),
                        !row.get(5).equals("0")))
            .toList());
  }

  private static List<Object> key(
      MigrationName.Type type, MigrationVersion version, String description) {
    return List.of(type, type == MigrationName.Type.REPEATABLE ? description : version);
  }

  private void record(Row row, @Nullable MigrationScript script) {
    String version = row.version().equals(MigrationVersion.EMPTY) ? null : row.version().toString();
    String name = script == null ? row.script() : script.file().name();
    if (!row.success()) {
      findings.add(new Finding(State.FAILED, version, name));
    } else if (script == null) {
      if (!history.isSkipped(row.version(), row.description())) {
        findings.add(new Finding(State.MISSING, version, name));
      }
    } else if (!script.name().sql() || script.hasChecksum(row.checksum(), database)) {
      applied.add(script);
    } else {
      // A repeatable migration is meant to be edited. Its old text is gone, so its objects cannot
      // be compared.
      findings.add(new Finding(version == null ? State.PENDING : State.EDITED, version, name));
      (version == null ? outdated : applied).add(script);
    }
  }

  public List<Finding> findings() {
    return List.copyOf(findings);
  }

  /**
   * Compares the database with what its applied migrations give, in the order in which they were
   * applied.
   *
   * @throws dev.schemadiff.model.SchemaException if the history accounts for nothing though the
   *     database has tables, as the repair would then drop them all
   */
  public Comparison compare(SchemaSource live, Options options) {
    Comparison comparison = compareWithApplied(live, options);
    boolean ranNothing =
        applied.isEmpty()
            && outdated.isEmpty()
            && findings.stream().noneMatch(finding -> finding.state() == State.FAILED);
    List<Table> unexplained =
        comparison.old().all(Table.class).stream()
            .filter(table -> comparison.target().table(table.name()).isEmpty())
            .map(Named::object)
            .toList();
    if (ranNothing && !unexplained.isEmpty()) {
      throw Messages.error(
          Code.INVALID_HISTORY,
          live.name(),
          whyUnexplained(unexplained, comparison.reading().sides().get(0).schema()));
    }
    return comparison;
  }

  /** {@code live} still has the tables of migration tools. */
  private String whyUnexplained(List<Table> tables, Schema live) {
    String has = "the database has tables, such as " + quote(tables.get(0).name()) + ", but ";
    String table = "history table " + new ObjectName(database, history.settings().table());
    if (!baselinedAt.equals(MigrationVersion.EMPTY)) {
      return has
          + "its "
          + table
          + " starts from a baseline at version "
          + baselinedAt
          + " that no migration describes; save the output of `schemadiff show URL` as "
          + MigrationName.Type.BASELINE.prefix(history.settings())
          + baselinedAt
          + history.settings().separator()
          + "baseline.sql, or exclude tables that are not Flyway's";
    }
    if (tableExists) {
      return has
          + "its "
          + table
          + " records no migration that is among the files; check Flyway's locations, run `flyway"
          + " baseline`, or exclude tables that are not Flyway's";
    }
    Optional<Table> likely =
        live.all(Table.class).stream()
            .map(Named::object)
            .filter(each -> each.column("installed_rank").isPresent())
            .findFirst();
    if (likely.isPresent()) {
      return has
          + "no "
          + table
          + "; if "
          + quote(likely.get().name())
          + " is that table, name it in Flyway's setting `table` or in FLYWAY_TABLE";
    }
    boolean willBaseline = history.settings().get("baselineOnMigrate", "").equalsIgnoreCase("true");
    return has
        + "no "
        + table
        + (willBaseline ? ", which baselineOnMigrate creates only at the next migrate" : "")
        + "; check the database's name and Flyway's setting `table`, or say what to expect with"
        + " FOLDER@VERSION";
  }

  private Comparison compareWithApplied(SchemaSource live, Options options) {
    Flavor flavor = requireNonNullElse(options.flavor(), live.flavor().orElseThrow().flavor());
    List<NamePattern> unknown = touchedBy(outdated, flavor);
    // Nothing records which text of a callback has run, or whether any has.
    List<NamePattern> ofCallbacks = touchedBy(history.callbacks().all(), flavor);
    Comparison comparison = compareWithout(unknown, live, options);
    List<NamePattern> unsettled =
        ofCallbacks.stream().filter(pattern -> !isTableOfBoth(pattern, comparison)).toList();
    return unsettled.isEmpty()
        ? comparison
        : compareWithout(
            Stream.concat(unknown.stream(), unsettled.stream()).toList(), live, options);
  }

  private List<NamePattern> touchedBy(List<MigrationScript> scripts, Flavor flavor) {
    return new Replay("", history, scripts, Optional.of(database)).createdOrDroppedObjects(flavor);
  }

  /** A callback creates its table once, so that table can drift like any other. */
  private static boolean isTableOfBoth(NamePattern pattern, Comparison comparison) {
    return comparison.old().all(Table.class).stream()
        .map(Named::name)
        .anyMatch(
            name ->
                pattern.matches(ObjectKind.TABLE.noun(), name)
                    && comparison.target().table(name).isPresent());
  }

  private Comparison compareWithout(List<NamePattern> unknown, SchemaSource live, Options options) {
    return Comparison.of(
        live,
        new Replay(history.name(), history, List.copyOf(applied), Optional.of(database)),
        options.with(
            changed -> {
              changed.excluded.addAll(unknown);
              changed.allowEmpty = true;
            }));
  }
}
