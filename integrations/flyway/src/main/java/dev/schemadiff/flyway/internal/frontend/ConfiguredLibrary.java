package dev.schemadiff.flyway.internal.frontend;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.Drift;
import dev.schemadiff.Plan;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.flyway.FlywayDrift;
import dev.schemadiff.flyway.FlywayProject;
import dev.schemadiff.flyway.MigrationRequest;
import dev.schemadiff.flyway.internal.config.FlywaySettings;
import dev.schemadiff.flyway.internal.config.SettingSources;
import dev.schemadiff.flyway.internal.history.AppliedHistory;
import dev.schemadiff.flyway.internal.history.FlywayFolders;
import dev.schemadiff.flyway.internal.history.History;
import dev.schemadiff.flyway.internal.history.Replay;
import dev.schemadiff.flyway.internal.history.Substitutes;
import dev.schemadiff.flyway.internal.view.DriftView;
import dev.schemadiff.flyway.internal.view.ProjectView;
import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.bridge.Bridge;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.script.Assessment;
import dev.schemadiff.internal.settings.LintSettings;
import dev.schemadiff.internal.settings.OptionsReader;
import dev.schemadiff.internal.settings.Settings;
import dev.schemadiff.internal.settings.StandInSettings;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.source.Scripts;
import dev.schemadiff.model.internal.syntax.AlterAlgorithm;
import dev.schemadiff.model.internal.syntax.AlterLock;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.DeepStack;
import dev.schemadiff.model.internal.text.Messages;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * Makes the library's objects from settings, which the command line takes from its flags, the Maven
 * plugin from its parameters, and both from {@code .schemadiff.properties}.
 */
public final class ConfiguredLibrary {
  private final Settings settings;
  private volatile Options options;
  private final List<Assessment.Concern> refused;
  private final Map<String, String> environment;
  private final Map<String, String> flywayPlugin;
  private final Map<String, String> flywayOverrides;
  private boolean isForReview;

  /**
   * Reads the settings for comparing and planning, and throws if one is wrong.
   *
   * @param flywayPlugin the settings of Flyway's own build plugin, which win over those in Flyway's
   *     files
   * @param flywayOverrides Flyway's settings that win over all others
   */
  public ConfiguredLibrary(
      Settings settings,
      Map<String, String> environment,
      Map<String, String> flywayPlugin,
      Map<String, String> flywayOverrides) {
    this.settings = settings;
    this.options = OptionsReader.read(settings);
    this.refused = settings.choices(Assessment.Concern.class, "--fail-on");
    this.environment = environment;
    this.flywayPlugin = flywayPlugin;
    this.flywayOverrides = flywayOverrides;
  }

  /**
   * The words that {@code --fail-on}, {@code --algorithm} or {@code --lock} takes, for the help.
   */
  public static String words(String option) {
    return switch (option) {
      case "--fail-on" -> Settings.words(Assessment.Concern.class);
      case "--algorithm" -> Settings.words(AlterAlgorithm.class);
      case "--lock" -> Settings.words(AlterLock.class);
      default -> throw new IllegalArgumentException(option);
    };
  }

  /**
   * This library for the sources of a review. A path that a git revision does not have yet is then
   * empty, and a duplicate version is left for the review to report.
   */
  public ConfiguredLibrary forReview() {
    ConfiguredLibrary copy = new ConfiguredLibrary(this);
    copy.isForReview = true;
    return copy;
  }

  private ConfiguredLibrary(ConfiguredLibrary other) {
    settings = other.settings;
    options = other.options;
    refused = other.refused;
    environment = other.environment;
    flywayPlugin = other.flywayPlugin;
    flywayOverrides = other.flywayOverrides;
  }

  /** Adds a rename that the user has confirmed, for all that is made from now on. */
  public synchronized void addRename(String rename) {
    options = Bridge.INSTANCE.options(schemaDiff().renaming(rename));
  }

  public Settings settings() {
    return settings;
  }

  public SchemaDiff schemaDiff() {
    return Bridge.INSTANCE.schemaDiff(options);
  }

  /**
   * As {@link #schemaDiff}, with the settings of the rules too, for {@code lint} and {@code
   * review}.
   */
  public SchemaDiff schemaDiffWithRules() {
    return Bridge.INSTANCE.schemaDiff(LintSettings.addTo(options, settings));
  }

  /** The file of accepted findings, which need not exist if it is to be written. */
  public Optional<Path> baseline() {
    return LintSettings.baseline(settings);
  }

  /**
   * The plan from {@code actual} to {@code expected} in the form of a drift, for a report of it.
   */
  public Drift differences(Source expected, Source actual) {
    Bridge bridge = Bridge.INSTANCE;
    return DeepStack.call(
        () ->
            bridge.drift(Comparison.of(bridge.content(actual), bridge.content(expected), options)));
  }

  /** Throws if the server would refuse a definition in the repair of a drift. */
  public void requireAcceptedDefinitions(Plan repair) {
    Bridge.INSTANCE.requireAcceptedDefinitions(repair);
  }

  /** Throws if the plan has anything that {@code --fail-on} names. */
  public void applyFailOn(Plan plan) {
    Bridge.INSTANCE.migration(plan).requireNone(refused);
  }

  /** Throws if the plan lacks only {@code --allow-expired}, so that the refusal names it. */
  public void requireExpiryAllowed(Plan plan) {
    if (!request().isDestructiveAllowed()) {
      Bridge.INSTANCE.migration(plan).requireExpiryAllowed();
    }
  }

  /** A file, a folder of files, or a history of migrations. */
  public Source source(Path path) {
    return configured(folders().source(path));
  }

  /** The rest of a stream. */
  public Source source(String name, InputStream in) {
    return configured(Bridge.INSTANCE.content(Source.ofStream(name, in)));
  }

  /** A file or folder as it is in a revision: {@code git:REV:PATH}. */
  public Source gitSource(String argument) {
    GitSource git = new GitSource(argument, settings.directory().toAbsolutePath().normalize());
    FlywayFolders folders = folders();
    if (!isForReview) {
      return configured(git.open(folders::source));
    }
    SchemaSource nothing = new Scripts(argument, List.of());
    if (git.lacksPath()) {
      settings.warn(
          Messages.warning(
              Code.EMPTY_SCHEMA,
              argument,
              "the revision has no such path, so it is taken to be empty"));
      return configured(nothing);
    }
    return configured(
        git.open(
            (tree, folder) ->
                folders.isProjectWithoutMigrations(tree, folder)
                    ? nothing
                    : folders.source(tree, folder)));
  }

  /** A source as of one of its migrations. It is empty unless the source is a Flyway folder. */
  public static Optional<Source> atVersion(Source source, String version) {
    return Bridge.INSTANCE.content(source) instanceof Replay replay
        ? Optional.of(Bridge.INSTANCE.source(replay.history().replayTo(version)))
        : Optional.empty();
  }

  /** The Flyway migrations in a folder or project. The folder need not exist yet. */
  public FlywayProject project(Path folder) {
    return new ProjectView(folders(), folder, options);
  }

  /** Where a build keeps its migrations: the path to give to {@link #project}. */
  public Path migrationsOf(Path build) {
    return folders().migrationsOf(build);
  }

  /** Whether a path is neither a file nor another tool's migrations. */
  public boolean isForFlyway(Path path) {
    return folders().isForFlyway(path);
  }

  public MigrationRequest request() {
    MigrationRequest request =
        MigrationRequest.of(settings.value("--message").orElse(""))
            .withUndo(settings.has("--undo"))
            .withSplit(settings.has("--split"))
            .withBaseline(settings.has("--baseline"))
            .withDestructiveAllowed(settings.has("--allow-destructive"));
    return settings.value("--version-number").map(request::withVersion).orElse(request);
  }

  /**
   * As {@link FlywayProject#drift}, for migrations that may be in git and a database that has been
   * read already. It is empty unless {@code expected} is a Flyway folder without a version after
   * it.
   */
  public Optional<FlywayDrift> flywayDrift(
      Source expected, Source actual, Connection connection, String database) throws SQLException {
    Optional<History> history = wholeHistory(expected);
    if (history.isEmpty()) {
      return Optional.empty();
    }
    AppliedHistory applied = AppliedHistory.read(history.get(), connection, database);
    return Optional.of(DriftView.of(applied, Bridge.INSTANCE.content(actual), options));
  }

  /** The URL in the settings of a Flyway folder, with their user and password as its parameters. */
  public static Optional<String> flywayUrl(Source source) {
    return wholeHistory(source)
        .map(History::settings)
        .flatMap(flyway -> flyway.url().map(url -> withLogin(url, flyway)));
  }

  private static String withLogin(String url, FlywaySettings flyway) {
    StringJoiner parameters = new StringJoiner("&", url.contains("?") ? "&" : "?", "");
    for (String name : List.of("user", "password")) {
      flyway
          .get(name)
          .ifPresent(
              value ->
                  parameters.add(name + "=" + URLEncoder.encode(value, UTF_8).replace("+", "%20")));
    }
    return url + parameters;
  }

  /** A replay up to a version has that version in its name. */
  private static Optional<History> wholeHistory(Source source) {
    return Bridge.INSTANCE.content(source) instanceof Replay replay
            && replay.name().equals(replay.history().name())
        ? Optional.of(replay.history())
        : Optional.empty();
  }

  private Source configured(SchemaSource source) {
    if (!isForReview && source instanceof Replay replay) {
      replay.history().requireValid();
    }
    return Bridge.INSTANCE.source(OptionsReader.configured(source, settings));
  }

  private FlywayFolders folders() {
    SettingSources sources =
        new SettingSources(
            settings.directory(),
            environment,
            flywayPlugin,
            flywayOverrides,
            settings.list("--profile"),
            Optional.empty());
    Substitutes substitutes =
        new Substitutes(settings.list("--skip-migration"), StandInSettings.read(settings));
    return new FlywayFolders(sources, substitutes, Optional.of(settings::warn)).with(options);
  }
}
