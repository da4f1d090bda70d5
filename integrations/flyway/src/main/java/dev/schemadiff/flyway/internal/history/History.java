package dev.schemadiff.flyway.internal.history;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.flyway.internal.config.ConfigFiles;
import dev.schemadiff.flyway.internal.config.FlywaySettings;
import dev.schemadiff.flyway.internal.config.MigrationName;
import dev.schemadiff.flyway.internal.config.Versions;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.flywaydb.core.api.MigrationVersion;

/** The migrations in Flyway's locations, in the order of their versions. */
public final class History {
  private final String name;
  private final FlywaySettings settings;
  private final List<MigrationScript> scripts;
  private final Callbacks callbacks;
  private final List<Diagnostic> warnings;
  private final Substitutes substitutes;
  private final EntityRecord entityRecord;

  /** Why the history cannot be run. A review reports a duplicate version instead of failing. */
  private final Optional<SchemaException> fault;

  private History(
      String name,
      FlywaySettings settings,
      List<MigrationScript> scripts,
      Callbacks callbacks,
      List<Diagnostic> warnings,
      Substitutes substitutes,
      EntityRecord entityRecord,
      Optional<SchemaException> fault) {
    this.entityRecord = entityRecord;
    this.fault = fault;
    this.name = name;
    this.settings = settings;
    this.scripts = scripts;
    this.callbacks = callbacks;
    this.warnings = warnings;
    this.substitutes = substitutes;
  }

  static History scan(
      String name, List<Folder> folders, FlywaySettings settings, Substitutes substitutes) {
    List<MigrationScript> scripts = new ArrayList<>();
    List<Diagnostic> warnings = new ArrayList<>(settings.warnings());
    Callbacks callbacks = new Callbacks();
    for (Folder folder : folders) {
      folder
          .files()
          .forEach(
              (path, file) -> {
                if (Folder.isHidden(path)) {
                  return;
                }
                ScriptFile conf = folder.files().get(path + ".conf");
                FlywaySettings own =
                    conf == null ? settings : settings.with(ConfigFiles.read(conf, Map.of()));
                Optional<MigrationName> parsed = MigrationName.parse(path, settings);
                if (parsed.isPresent()) {
                  scripts.add(new MigrationScript(parsed.get(), file, own));
                } else if (!callbacks.add(path, file, own, warnings::add)
                    && settings.suffixes().stream()
                        .anyMatch(suffix -> fold(path).endsWith(fold(suffix)))) {
                  warnings.add(misnamed(file, settings));
                }
              });
    }
    Optional<SchemaException> fault =
        addStandInsWithoutFile(scripts, callbacks, settings, substitutes);
    scripts.sort(
        Comparator.comparing(MigrationScript::version)
            .thenComparing(script -> script.name().type())
            .thenComparing(script -> script.name().description()));
    for (int i = 1; i < scripts.size() && fault.isEmpty(); i++) {
      fault = duplicate(scripts.get(i - 1), scripts.get(i));
    }
    return new History(
        name,
        settings,
        List.copyOf(scripts),
        callbacks,
        List.copyOf(warnings),
        substitutes,
        EntityRecord.in(folders),
        fault);
  }

  /** This history, with more words in the error that {@link #requireValid} throws. */
  History explainingFault(UnaryOperator<SchemaException> explanation) {
    return new History(
        name,
        settings,
        scripts,
        callbacks,
        warnings,
        substitutes,
        entityRecord,
        fault.map(explanation));
  }

  /** Throws if two migrations have one version, or a stand-in is for none. */
  public History requireValid() {
    if (fault.isPresent()) {
      throw fault.get();
    }
    return this;
  }

  /**
   * A stand-in may be for a migration that is compiled elsewhere, or for what came before the
   * first.
   */
  private static Optional<SchemaException> addStandInsWithoutFile(
      List<MigrationScript> scripts,
      Callbacks callbacks,
      FlywaySettings settings,
      Substitutes substitutes) {
    Optional<SchemaException> fault = Optional.empty();
    for (Map.Entry<String, ScriptFile> standIn : substitutes.standIns().entrySet()) {
      String key = standIn.getKey();
      if (Stream.concat(scripts.stream(), callbacks.all().stream())
          .anyMatch(
              script -> Substitutes.names(key, script.version(), script.name().description()))) {
        continue;
      }
      if (Substitutes.isVersion(key)) {
        scripts.add(
            new MigrationScript(
                new MigrationName(MigrationName.Type.VERSIONED, key, "", false),
                standIn.getValue(),
                settings));
      } else if (fault.isEmpty()) {
        fault =
            Optional.of(
                Messages.error(
                    Code.INVALID_SETTING,
                    Messages.PROGRAM,
                    SettingName.STAND_IN,
                    " names "
                        + quote(key)
                        + ", which is no version, repeatable migration or callback"));
      }
    }
    return fault;
  }

  private static Diagnostic misnamed(ScriptFile file, FlywaySettings settings) {
    Location location = new Location(file.name(), 1);
    String problem =
        "this is not named like "
            + MigrationName.Type.VERSIONED.prefix(settings)
            + "1"
            + settings.separator()
            + "description.sql";
    if (settings.get("validateMigrationNaming", "").equalsIgnoreCase("true")) {
      throw location.error(Code.INVALID_HISTORY, problem);
    }
    return location.warning(
        Code.IGNORED_BY_TOOL, problem + ", so Flyway ignores it, and so does schemadiff");
  }

  private static Optional<SchemaException> duplicate(MigrationScript one, MigrationScript other) {
    boolean repeatable = one.is(MigrationName.Type.REPEATABLE);
    boolean sameVersion = one.is(other.name().type()) && one.version().equals(other.version());
    boolean sameDescription = one.name().description().equals(other.name().description());
    if (sameVersion && (!repeatable || sameDescription)) {
      return Optional.of(
          new Location(other.file().name(), 1)
              .error(
                  Code.INVALID_HISTORY,
                  one.file().name()
                      + " has the same "
                      + (repeatable ? "description" : "version, " + one.version())));
    }
    return Optional.empty();
  }

  /** This history with a copy of the files of its callbacks and stand-ins. */
  History withSnapshotOfOtherScripts() {
    Map<String, ScriptFile> standIns = new LinkedHashMap<>(substitutes.standIns());
    standIns.replaceAll((version, file) -> file.snapshot());
    return new History(
        name,
        settings,
        scripts,
        callbacks.snapshot(),
        warnings,
        new Substitutes(substitutes.skipped(), standIns),
        entityRecord.snapshot(),
        fault);
  }

  public String name() {
    return name;
  }

  public FlywaySettings settings() {
    return settings;
  }

  List<Diagnostic> warnings() {
    return warnings;
  }

  public List<MigrationScript> all(MigrationName.Type type) {
    return scripts.stream().filter(script -> script.is(type)).toList();
  }

  public Optional<MigrationScript> latest() {
    return scripts.stream()
        .filter(
            script ->
                !script.is(MigrationName.Type.REPEATABLE) && !script.is(MigrationName.Type.UNDO))
        .reduce((earlier, later) -> later);
  }

  boolean isSkipped(MigrationVersion version, String description) {
    return substitutes.skips(version, description);
  }

  Substitutes substitutes() {
    return substitutes;
  }

  public EntityRecord entityRecord() {
    return entityRecord;
  }

  public Callbacks callbacks() {
    return callbacks;
  }

  /** What Flyway runs on an empty database. */
  public Replay replay() {
    Optional<String> target =
        settings
            .get("target")
            .map(text -> text.replaceFirst("\\?$", ""))
            .filter(Substitutes::isVersion);
    return replay(target.map(Versions::parse).orElse(MigrationVersion.LATEST), name, true);
  }

  /** The same with a target version, which a migration must have. */
  public Replay replayTo(String version) {
    MigrationVersion target = Versions.parse(version);
    if (scripts.stream().noneMatch(script -> script.version().equals(target))) {
      throw Messages.error(Code.INVALID_SETTING, name, "no migration has version " + version);
    }
    return replay(target, name + "@" + version, true);
  }

  public Replay replay(MigrationVersion target, String label, boolean repeatables) {
    Optional<MigrationScript> baseline =
        all(MigrationName.Type.BASELINE).stream()
            .filter(script -> script.version().compareTo(target) <= 0)
            .reduce((earlier, later) -> later);
    MigrationVersion floor = baseline.map(MigrationScript::version).orElse(MigrationVersion.EMPTY);
    Stream<MigrationScript> versioned =
        all(MigrationName.Type.VERSIONED).stream()
            .filter(
                script ->
                    script.version().compareTo(floor) > 0
                        && script.version().compareTo(target) <= 0);
    return new Replay(
        label,
        this,
        Stream.of(
                baseline.stream(),
                versioned,
                all(MigrationName.Type.REPEATABLE).stream().filter(script -> repeatables))
            .flatMap(stream -> stream)
            .toList(),
        settings.database(),
        repeatables);
  }
}
