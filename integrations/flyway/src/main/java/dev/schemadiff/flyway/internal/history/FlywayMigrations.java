package dev.schemadiff.flyway.internal.history;

import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.Change.Kind;
import dev.schemadiff.flyway.internal.config.FlywaySettings;
import dev.schemadiff.flyway.internal.config.MigrationName;
import dev.schemadiff.model.internal.source.HistoryEntry;
import dev.schemadiff.model.internal.source.MigrationHistory;
import dev.schemadiff.model.internal.source.MigrationHistory.Late;
import dev.schemadiff.model.internal.source.MigrationOrder;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Location;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The migrations of a replay, as a review compares them. Undo migrations are not among them. */
final class FlywayMigrations implements MigrationHistory {
  private static final Pattern IGNORES_MISSING =
      Pattern.compile("(?i)(\\*|versioned|repeatable):(\\*|missing)");

  private final Replay replay;
  private final History history;
  private final List<HistoryEntry> covered = new ArrayList<>();
  private final List<HistoryEntry> fromEmpty = new ArrayList<>();

  FlywayMigrations(Replay replay) {
    this.replay = replay;
    this.history = replay.history();
    for (MigrationScript script : replay.scripts()) {
      Entry entry = new Entry(script, kindOf(script));
      fromEmpty.add(entry);
      if (entry.kind == HistoryEntry.Kind.BASELINE) {
        addCoveredBy(script);
      }
    }
    history
        .callbacks()
        .all()
        .forEach(script -> fromEmpty.add(new Entry(script, HistoryEntry.Kind.CALLBACK)));
  }

  /** A database that is older than the baseline migration has run these instead. */
  private void addCoveredBy(MigrationScript baseline) {
    Stream.concat(
            history.all(MigrationName.Type.VERSIONED).stream(),
            history.all(MigrationName.Type.BASELINE).stream())
        .filter(script -> script.version().compareTo(baseline.version()) <= 0)
        .filter(script -> !script.file().name().equals(baseline.file().name()))
        .forEach(script -> covered.add(new Entry(script, kindOf(script))));
  }

  private HistoryEntry.Kind kindOf(MigrationScript script) {
    boolean isOnlyStandIn =
        !script.name().sql()
            && history
                .substitutes()
                .standInFor(script)
                .filter(file -> file.name().equals(script.file().name()))
                .isPresent();
    return isOnlyStandIn
        ? HistoryEntry.Kind.STAND_IN
        : HistoryEntry.Kind.valueOf(script.name().type().name());
  }

  @Override
  public String tool() {
    return "Flyway";
  }

  @Override
  public Strictness strictness() {
    FlywaySettings settings = history.settings();
    boolean validates = !settings.get("validateOnMigrate", "").equalsIgnoreCase("false");
    boolean ignoresMissing =
        settings.get("ignoreMissingMigrations", "").equalsIgnoreCase("true")
            || IGNORES_MISSING.matcher(settings.get("ignoreMigrationPatterns", "")).find();
    Late late = validates ? Late.REFUSED : Late.SKIPPED;
    return new Strictness(
        settings.get("outOfOrder", "").equalsIgnoreCase("true") ? Late.RUNS : late,
        validates,
        validates,
        validates && !ignoresMissing);
  }

  @Override
  public List<HistoryEntry> entries() {
    return Stream.concat(covered.stream(), fromEmpty.stream()).toList();
  }

  @Override
  public List<HistoryEntry> fromEmpty() {
    return Collections.unmodifiableList(fromEmpty);
  }

  @Override
  public SchemaSource only(List<HistoryEntry> pending) {
    return replay.only(
        pending.stream()
            .filter(entry -> entry.kind() != HistoryEntry.Kind.CALLBACK)
            .map(entry -> ((Entry) entry).script)
            .toList());
  }

  @Override
  public void requireValid() {
    history.requireValid();
  }

  private final class Entry implements HistoryEntry {
    private final MigrationScript script;
    private final Kind kind;
    private final MigrationOrder order;

    Entry(MigrationScript script, Kind kind) {
      this.script = script;
      this.kind = kind;
      this.order =
          version().isEmpty()
              ? MigrationOrder.ofName(description())
              : MigrationOrder.ofNumbers(version());
    }

    @Override
    public Kind kind() {
      return kind;
    }

    @Override
    public MigrationOrder order() {
      return order;
    }

    @Override
    public String version() {
      return requireNonNullElse(script.name().version(), "");
    }

    @Override
    public String description() {
      return script.name().description();
    }

    @Override
    public String name() {
      return file().name().replaceFirst("(?s).*[/\\\\]", "");
    }

    @Override
    public Location location() {
      return new Location(file().name(), 1);
    }

    @Override
    public ScriptFile file() {
      return script.file();
    }

    /** A migration in Java has no checksum, so Flyway does not notice an edit of it. */
    @Override
    public boolean hasTextOf(HistoryEntry other) {
      MigrationScript theirs = ((Entry) other).script;
      boolean areCode = !script.name().sql() && !theirs.name().sql();
      boolean isSameVersion =
          kind == Kind.VERSIONED
              && order.equals(other.order())
              && description().equals(other.description());
      return (areCode && isSameVersion) || script.hasChecksumOf(theirs);
    }

    @Override
    public List<String> companions() {
      List<String> files = new ArrayList<>();
      Stream<MigrationScript> undos =
          history.all(MigrationName.Type.UNDO).stream()
              .filter(undo -> undo.version().equals(script.version()))
              .filter(undo -> undo.name().description().equals(description()));
      Stream.concat(Stream.of(script), undos)
          .forEach(
              each -> {
                files.add(each.file().name());
                if (!each.settings().values().equals(history.settings().values())) {
                  files.add(each.file().name() + ".conf");
                }
              });
      return files.subList(1, files.size());
    }
  }
}
