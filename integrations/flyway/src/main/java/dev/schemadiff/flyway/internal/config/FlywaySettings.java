package dev.schemadiff.flyway.internal.config;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Flyway's settings, under their names in lower case and without {@code flyway.}
 *
 * @param base the folder from which relative locations are taken
 * @param warnings what has been assumed or passed over in finding the settings and the migrations
 */
public record FlywaySettings(Map<String, String> values, Path base, List<Diagnostic> warnings) {
  private static final List<String> FILES =
      List.of("flyway.toml", "flyway.user.toml", "flyway.conf");
  private static final String PLACEHOLDERS = "placeholders.";

  /** The settings that can change the schema which the migrations give. */
  static final Pattern DECISIVE =
      Pattern.compile(
          "(callback)?locations|placeholder.*|initsql|table|target|schemas|defaultschema|encoding"
              + "|.*migration(prefix|separator|suffixes)");

  public FlywaySettings(Map<String, String> values, Path base) {
    this(values, base, List.of());
  }

  /**
   * Flyway's own settings. Each of these wins over those before it: the files in {@code folder},
   * the Maven plugin's configuration and the files that it names, the environment, the overrides.
   */
  static FlywaySettings load(FileTree tree, Path folder, SettingSources sources) {
    Map<String, String> environment = sources.environment();
    FlywaySettings plugin = new FlywaySettings(Map.of(), folder).with(sources.plugin());
    FlywaySettings build = plugin.with(sources.overrides());
    Path base = folder.resolve(build.get("workingDirectory", "")).normalize();
    Map<String, String> values = new HashMap<>();
    String named = environment.get("FLYWAY_CONFIG_FILES");
    if (named == null) {
      files(tree, folder).forEach(file -> values.putAll(ConfigFiles.read(file, environment)));
    }
    values.putAll(plugin.values());
    (named == null
            ? build.list("configFiles", "").stream().map(base::resolve)
            : Stream.of(named.split(",", -1)).map(sources.directory()::resolve))
        .forEach(file -> values.putAll(ConfigFiles.read(ScriptFile.of(file), environment)));
    applyChosenEnvironment(values, environment);
    applyVariables(values, environment);
    return new FlywaySettings(values, base).with(sources.overrides());
  }

  /** Lets the settings under {@code [environments.NAME]} in a TOML file win over the others. */
  private static void applyChosenEnvironment(
      Map<String, String> values, Map<String, String> variables) {
    String name =
        variables.getOrDefault("FLYWAY_ENVIRONMENT", values.getOrDefault("environment", "default"));
    String prefix = "environments." + fold(name) + ".";
    Map.copyOf(values)
        .forEach(
            (key, value) -> {
              if (key.startsWith(prefix)) {
                values.put(key.substring(prefix.length()).replaceFirst("^flyway\\.", ""), value);
              }
            });
  }

  /** Reads environment variables such as {@code FLYWAY_DEFAULT_SCHEMA}. */
  private static void applyVariables(Map<String, String> values, Map<String, String> variables) {
    variables.forEach(
        (variable, value) -> {
          if (variable.startsWith("FLYWAY_PLACEHOLDERS_")) {
            values.put(
                PLACEHOLDERS + fold(variable.substring("FLYWAY_PLACEHOLDERS_".length())), value);
          } else if (variable.startsWith("FLYWAY_")) {
            values.put(fold(variable.substring("FLYWAY_".length()).replace("_", "")), value);
          }
        });
  }

  static boolean hasFiles(FileTree tree, Path folder) {
    return !files(tree, folder).isEmpty();
  }

  /**
   * Flyway's files in a folder. One that a git revision lacks is taken from the disk, as a file
   * with a password is often not committed.
   */
  private static List<ScriptFile> files(FileTree tree, Path folder) {
    List<ScriptFile> files = new ArrayList<>();
    for (String name : FILES) {
      Path path = folder.resolve(name);
      boolean superseded =
          name.endsWith(".conf")
              && files.stream().anyMatch(file -> file.name().endsWith(FILES.get(0)));
      if (!superseded) {
        tree.file(path)
            .or(() -> Optional.of(path).filter(Files::exists).map(ScriptFile::of))
            .ifPresent(files::add);
      }
    }
    return files;
  }

  public Optional<String> get(String key) {
    return Optional.ofNullable(values.get(fold(key)));
  }

  public String get(String key, String otherwise) {
    return get(key).orElse(otherwise);
  }

  public List<String> list(String key, String otherwise) {
    return Stream.of(get(key, otherwise).split(",", -1))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  /** These settings with others on top. */
  public FlywaySettings with(Map<String, String> others) {
    Map<String, String> all = new HashMap<>(values);
    others.forEach((key, value) -> all.put(fold(key), value));
    return new FlywaySettings(all, base, warnings);
  }

  FlywaySettings without(String key) {
    Map<String, String> rest = new HashMap<>(values);
    rest.remove(fold(key));
    return new FlywaySettings(rest, base, warnings);
  }

  FlywaySettings withWarnings(List<Diagnostic> more) {
    return new FlywaySettings(
        values, base, Stream.concat(warnings.stream(), more.stream()).distinct().toList());
  }

  boolean hasLocations() {
    return !list("locations", "").isEmpty();
  }

  /** Whether the two differ in nothing that can change the schema. */
  boolean givesSameSchema(FlywaySettings other) {
    return decisive().equals(other.decisive());
  }

  private Map<String, String> decisive() {
    Map<String, String> decisive = new HashMap<>(values);
    decisive.keySet().removeIf(DECISIVE.asMatchPredicate().negate());
    decisive.computeIfPresent(
        "locations", (key, text) -> text.replaceAll("classpath:/?|/$|\\s", ""));
    decisive.remove("locations", "db/migration");
    decisive.remove("table", "flyway_schema_history");
    return decisive;
  }

  public String table() {
    return get("table", "flyway_schema_history");
  }

  public String separator() {
    return get("sqlMigrationSeparator", "__");
  }

  public List<String> suffixes() {
    return values.containsKey("sqlmigrationsuffixes")
        ? list("sqlMigrationSuffixes", "")
        : List.of(".sql");
  }

  public Optional<String> placeholder(String name) {
    return get(PLACEHOLDERS + name);
  }

  /** The URL to connect to. No error shows it, as it may hold a password. */
  public Optional<String> url() {
    Optional<String> url = get("url");
    Matcher variable = Pattern.compile("\\$\\{[\\w.-]+}").matcher(url.orElse(""));
    if (variable.find()) {
      throw Messages.error(
          Code.INVALID_SETTING,
          "the URL in Flyway's settings needs a value for "
              + variable.group()
              + "; set it in the environment, or name the database to compare");
    }
    if (url.isPresent() && !url.get().matches("(?is)(jdbc:)?(mysql|mariadb)://.*")) {
      throw Messages.error(
          Code.INVALID_SETTING,
          "the URL in Flyway's settings does not start with jdbc:mysql:// or jdbc:mariadb://; name"
              + " the database to compare");
    }
    return url;
  }

  /** The database that migrations run in, if the settings tell. */
  public Optional<String> database() {
    return get("defaultSchema")
        .or(() -> list("schemas", "").stream().findFirst())
        .or(() -> get("url").flatMap(JdbcUrl::database));
  }

  /** Without the values, which may hold a password. */
  @Override
  public String toString() {
    return values.keySet().toString();
  }
}
