package dev.schemadiff.flyway.internal.config;

import dev.schemadiff.model.internal.source.Folder;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a file's name says.
 *
 * @param version as it is written; null for a repeatable migration
 * @param sql false for one written in Java or another language
 */
public record MigrationName(Type type, @Nullable String version, String description, boolean sql) {
  private static final List<String> CLASSES =
      List.of(".java", ".class", ".kt", ".groovy", ".scala");
  private static final List<String> OTHER_LANGUAGES =
      Stream.concat(CLASSES.stream(), Stream.of(".sh", ".bash", ".py", ".ps1", ".bat", ".cmd"))
          .toList();
  private static final Pattern VERSION = Pattern.compile("\\d+([._]\\d+)*");

  /** The sorts of migration. */
  public enum Type {
    VERSIONED("sqlMigrationPrefix", "V"),
    UNDO("undoSqlMigrationPrefix", "U"),
    BASELINE("baselineMigrationPrefix", "B"),
    REPEATABLE("repeatableSqlMigrationPrefix", "R");

    private final String setting;
    private final String usual;

    Type(String setting, String usual) {
      this.setting = setting;
      this.usual = usual;
    }

    public String prefix(FlywaySettings settings) {
      return settings.get(setting, usual);
    }
  }

  /** Whether the two have one version, or if they are repeatable one description. */
  boolean isSameMigration(MigrationName other) {
    return (version == null || other.version == null)
        ? type == other.type && description.equals(other.description)
        : Versions.parse(version).equals(Versions.parse(other.version));
  }

  /** Whether a folder has a migration in it or under it. */
  static boolean anyIn(Folder folder, FlywaySettings settings) {
    return folder.files().keySet().stream()
        .anyMatch(path -> !Folder.isHidden(path) && parse(path, settings).isPresent());
  }

  private static Optional<String> endingOf(String file, List<String> endings) {
    for (String ending : endings) {
      if (file.regionMatches(true, file.length() - ending.length(), ending, 0, ending.length())) {
        return Optional.of(ending);
      }
    }
    return Optional.empty();
  }

  public static Optional<MigrationName> parse(String path, FlywaySettings settings) {
    String file = path.substring(path.lastIndexOf('/') + 1);
    Optional<String> suffix =
        endingOf(file, settings.suffixes()).or(() -> endingOf(file, OTHER_LANGUAGES));
    if (suffix.isEmpty() || (suffix.get().equals(".class") && file.contains("$"))) {
      return Optional.empty();
    }
    String stem = file.substring(0, file.length() - suffix.get().length());
    // A class is named V1__description, whatever the settings say about scripts.
    boolean isClass = CLASSES.contains(suffix.get());
    String between = isClass ? "__" : settings.separator();
    for (Type type : Type.values()) {
      String prefix = isClass ? type.usual : type.prefix(settings);
      int separator = stem.indexOf(between, prefix.length());
      String version =
          !stem.startsWith(prefix)
              ? "?"
              : stem.substring(prefix.length(), separator < 0 ? stem.length() : separator);

      if (type == Type.REPEATABLE
          ? version.isEmpty() && separator >= 0
          : VERSION.matcher(version).matches()) {
        return Optional.of(
            new MigrationName(
                type,
                version.isEmpty() ? null : version,
                separator < 0 ? "" : stem.substring(separator + between.length()).replace('_', ' '),
                settings.suffixes().contains(suffix.get())));
      }
    }
    return Optional.empty();
  }
}
