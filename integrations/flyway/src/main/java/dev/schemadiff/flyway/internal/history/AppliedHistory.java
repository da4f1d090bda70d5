package dev.schemadiff.flyway.internal.history;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.flyway.internal.config.FlywaySettings;
import dev.schemadiff.flyway.internal.config.MigrationName;
import dev.schemadiff.flyway.internal.config.Versions;
import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.read.NamePattern;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.read.Reading;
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

  /** A migration that is not simply applied. */
  public record Finding(State state, @Nullable String version, String script) {}

  private record Row(
      MigrationVersion version,
      String description,
      String type,
      String script,
      String checksum,
      boolean success) {}

  /** What ties a row to a file: the version, or for a repeatable migration the description. */
  private record MigrationId(
      MigrationName.Type type, MigrationVersion version, String description) {
    static MigrationId of(MigrationScript script) {
      return new MigrationId(
          script.name().type(),
          script.version(),
          script.is(MigrationName.Type.REPEATABLE) ? script.name().description() : "");
    }

    static MigrationId of(Row row) {
      if (row.version().equals(MigrationVersion.EMPTY)) {
        return new MigrationId(MigrationName.Type.REPEATABLE, row.version(), row.description());
      }
      boolean isBaseline = row.type().endsWith("_BASELINE");
      return new MigrationId(
          isBaseline ? MigrationName.Type.BASELINE : MigrationName.Type.VERSIONED,
          row.version(),
          "");
    }
  }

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
    Map<MigrationId, MigrationScript> files = new HashMap<>();
    for (MigrationName.Type type : MigrationName.Type.values()) {
      history.all(type).forEach(script -> files.put(MigrationId.of(script), script));
    }
    MigrationVersion baseline = MigrationVersion.EMPTY;
    for (Row row : rows) {
      baseline = row.type().endsWith("BASELINE") ? row.version() : baseline;
      if (row.type().equals("BASELINE")) {
        // A database that was baselined is taken to be as the migrations up to that version leave
        // it.
        baselinedAt = row.version();
        applied.addAll(history.replay(row.version(), "", false).scripts());
      }
    }
    Map<MigrationId, Row> current = currentRows(rows);
    current.forEach((id, row) -> record(row, files.get(id)));
    findUnapplied(current, baseline);
  }

  /**
   * The last row of each migration that has not been undone or deleted since, in the order of these
   * rows.
   */
  private static Map<MigrationId, Row> currentRows(List<Row> rows) {
    Map<MigrationId, Row> current = new LinkedHashMap<>();
    for (Row row : rows) {
      boolean isUndo = row.type().startsWith("UNDO");
      boolean isMarker = row.type().equals("BASELINE") || row.type().equals("SCHEMA");
      if (isMarker || (isUndo && !row.success())) {
        continue;
      }
      MigrationId id = MigrationId.of(row);
      current.remove(id);
      if (!isUndo && !row.type().equals("DELETE")) {
        current.put(id, row);
      }
    }
    return current;
  }

  private void findUnapplied(Map<MigrationId, Row> current, MigrationVersion baseline) {
    MigrationVersion newest =
        current.values().stream()
            .map(Row::version)
            .max(Comparator.naturalOrder())
            .orElse(MigrationVersion.EMPTY);
    List<MigrationScript> due = new ArrayList<>(history.all(MigrationName.Type.VERSIONED));
    due.removeIf(script -> script.version().compareTo(baseline) <= 0);
    due.addAll(history.all(MigrationName.Type.REPEATABLE));
    for (MigrationScript script : due) {
      if (!current.containsKey(MigrationId.of(script))) {
        String version = script.name().version() == null ? null : script.version().toString();
        findings.add(new Finding(unapplied(script, newest), version, script.file().name()));
      }
    }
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

  /**
   * Two kinds of object are left out, as it is unknown what they should be: those of a repeatable
   * migration that has been edited, and those of callbacks, for nothing records which text of a
   * callback has run. But a callback's table is compared if both sides have it.
   */
  private Comparison compareWithApplied(SchemaSource live, Options given) {
    Flavor flavor = requireNonNullElse(given.flavor(), live.flavor().orElseThrow().flavor());
    List<NamePattern> ofEdited = touchedBy(outdated, flavor);
    List<NamePattern> ofCallbacks = touchedBy(history.callbacks().all(), flavor);
    List<NamePattern> tables =
        ofCallbacks.stream()
            .filter(pattern -> ObjectKind.TABLE.noun().equals(pattern.kind()))
            .toList();
    Options options =
        given.with(
            changed -> {
              changed.excluded.addAll(ofEdited);
              ofCallbacks.stream()
                  .filter(pattern -> !tables.contains(pattern))
                  .forEach(changed.excluded::add);
              changed.allowEmpty = true;
            });
    Replay replay =
        new Replay(history.name(), history, List.copyOf(applied), Optional.of(database));
    Reading reading = Reading.of(List.of(live, replay), options, false);
    Comparison comparison = Comparison.of(reading, options);
    List<NamePattern> onOneSide =
        tables.stream().filter(pattern -> !isTableOfBoth(pattern, comparison)).toList();
    return onOneSide.isEmpty()
        ? comparison
        : Comparison.of(reading, options.with(changed -> changed.excluded.addAll(onOneSide)));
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
}
