package dev.schemadiff.flyway.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.SettingName;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the migrations and callbacks in a module's code. Flyway finds a class by its package, which
 * need not be its folder, and Spring Boot hands it those that are beans, wherever they are. A
 * Kotlin file may have any name and several classes.
 */
public final class JavaMigrations {
  private static final Pattern SOURCE = Pattern.compile("(?s).*\\.(java|kt|groovy|scala)");

  /** Outside the locations, only files with such a path are opened. */
  private static final Pattern LIKELY =
      Pattern.compile("(?i:migrat|flyway|callback)|(^|/)([VB]\\d|R__)");

  private static final Pattern STRING_OR_COMMENT =
      Pattern.compile(
          "(?s)\"\"\".*?\"\"\"|\"[^\"\\\\\\n]*+(?:\\\\.[^\"\\\\\\n]*+)*+\"|//[^\\n]*|/\\*.*?\\*/");
  private static final Pattern PACKAGE = Pattern.compile("(?m)^\\s*package\\s+([\\w.`]+)");
  private static final Pattern CLASS =
      Pattern.compile("\\b(?:class|record)\\s+(?:`([^`]+)`|([\\p{L}\\p{N}_]+))");
  private static final Pattern BEAN =
      Pattern.compile("@(Component|Service|Named|Configuration)\\b");
  private static final String SUPERTYPE = "(?:extends|implements|[:,])\\s*(?:[\\w.]+\\.)?";
  private static final Pattern MIGRATION =
      Pattern.compile("(?<!abstract )class\\s[^{]*" + SUPERTYPE + "(Base)?JavaMigration\\b");
  private static final Pattern CALLBACK =
      Pattern.compile("class\\s[^{]*" + SUPERTYPE + "(Base)?(Flyway)?Callback\\b");
  private static final Pattern RUNS_SQL =
      Pattern.compile("\\.(execute\\w*|update|populate)\\s*\\(");

  private final MigrationLocations locations;
  private final FlywaySettings settings;
  private final Map<String, ScriptFile> found = new TreeMap<>();
  private final Map<String, ScriptFile> elsewhere = new TreeMap<>();
  private final List<Diagnostic> warnings = new ArrayList<>();

  public JavaMigrations(MigrationLocations locations, FlywaySettings settings) {
    this.locations = locations;
    this.settings = settings;
    locations.all().stream()
        .flatMap(location -> location.roots().stream())
        .distinct()
        .filter(root -> isCode(root) && locations.tree().isFolder(root))
        .forEach(
            root ->
                locations
                    .tree()
                    .folder(root)
                    .files()
                    .forEach((path, file) -> add(root, path, file)));
  }

  /** Whether a path lies in a module's code. */
  public static boolean isCode(Path path) {
    return ModuleLayout.moduleOf(path, ModuleLayout.CODE).isPresent();
  }

  public static boolean isSource(String path) {
    return SOURCE.matcher(path).matches();
  }

  private void add(Path root, String path, ScriptFile file) {
    if (!isSource(path) || Folder.isHidden(path)) {
      return;
    }
    boolean inFolder = isCovered(root, path);
    if (!inFolder && !LIKELY.matcher(path).find()) {
      return;
    }
    String code = STRING_OR_COMMENT.matcher(new String(file.bytesInFull(), UTF_8)).replaceAll(" ");
    String folder = packageFolder(code);
    String extension = path.substring(path.lastIndexOf('.'));
    boolean isRun =
        inFolder || isCovered(root, folder + "Class" + extension) || BEAN.matcher(code).find();
    List<String> migrations =
        CLASS
            .matcher(code)
            .results()
            .map(name -> folder + name.group(name.group(1) == null ? 2 : 1) + extension)
            .filter(name -> MigrationName.parse(name, settings).isPresent())
            .toList();
    if (inFolder || usesFlyway(code) || code.contains("Migration")) {
      migrations.forEach(name -> (isRun ? found : elsewhere).putIfAbsent(name, file));
    }
    warnOfUnreplayed(file, code, isRun && migrations.isEmpty());
  }

  private static String packageFolder(String code) {
    Matcher declared = PACKAGE.matcher(code);
    return declared.find() ? declared.group(1).replace("`", "").replace('.', '/') + "/" : "";
  }

  private static boolean usesFlyway(String code) {
    return code.contains("org.flywaydb");
  }

  /**
   * Warns of the code that Flyway runs and a replay does not.
   *
   * @param runsUnnamed whether Flyway finds the file's classes, though none is named like a
   *     migration
   */
  private void warnOfUnreplayed(ScriptFile file, String code, boolean runsUnnamed) {
    Location location = new Location(file.name(), 1);
    if (runsUnnamed && MIGRATION.matcher(code).find()) {
      warnings.add(
          location.warning(
              Code.NOT_REPLAYED,
              "this Java migration is not replayed, as only its code says its version; if it"
                  + " changes the schema, add a baseline migration after it"));
    }
    if (usesFlyway(code) && CALLBACK.matcher(code).find() && RUNS_SQL.matcher(code).find()) {
      warnings.add(
          location.warning(
              Code.NOT_REPLAYED,
              "the SQL that this Java callback runs is not replayed; if it creates objects, leave"
                  + " them out with ",
              SettingName.EXCLUDE));
    }
  }

  private boolean isCovered(Path root, String path) {
    return locations.all().stream().anyMatch(location -> location.covers(root.resolve(path)));
  }

  /** The migrations that Flyway runs, each under the name of its class. */
  public Folder folder() {
    return new Folder("the code", found);
  }

  /**
   * A class outside the locations may be handed to Flyway by code. It is not mentioned if the
   * history has its version, as it is then another database's or another vendor's.
   */
  public List<Diagnostic> warnings(List<Folder> history) {
    List<Diagnostic> all = new ArrayList<>(warnings);
    elsewhere.forEach(
        (path, file) -> {
          MigrationName name = MigrationName.parse(path, settings).orElseThrow();
          if (history.stream()
              .flatMap(folder -> folder.files().keySet().stream())
              .flatMap(other -> MigrationName.parse(other, settings).stream())
              .noneMatch(name::isSameMigration)) {
            all.add(
                new Location(file.name(), 1)
                    .warning(
                        Code.IGNORED_BY_TOOL,
                        "this migration is in none of Flyway's locations, and is left out; if"
                            + " Flyway runs it, add its package to the locations"));
          }
        });
    return all;
  }
}
