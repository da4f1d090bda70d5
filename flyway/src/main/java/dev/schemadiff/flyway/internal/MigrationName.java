package dev.schemadiff.flyway.internal;

import static dev.schemadiff.model.internal.text.Names.fold;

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
record MigrationName(Type type, @Nullable String version, String description, boolean sql) {
  private static final List<String> OTHER_LANGUAGES =
      List.of(
          ".java", ".class", ".kt", ".groovy", ".scala", ".sh", ".bash", ".py", ".ps1", ".bat",
          ".cmd");
  private static final Pattern VERSION = Pattern.compile("\\d+([._]\\d+)*");

  /** The sorts of migration. */
  enum Type {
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

    String prefix(FlywaySettings settings) {
      return settings.get(setting, usual);
    }
  }

  static Optional<MigrationName> parse(String path, FlywaySettings settings) {
    String file = path.substring(path.lastIndexOf('/') + 1);
    Optional<String> suffix =
        Stream.concat(settings.suffixes().stream(), OTHER_LANGUAGES.stream())
            .filter(ending -> fold(file).endsWith(fold(ending)))
            .findFirst();
    if (suffix.isEmpty() || (suffix.get().equals(".class") && file.contains("$"))) {
      return Optional.empty();
    }
    String stem = file.substring(0, file.length() - suffix.get().length());
    for (Type type : Type.values()) {
      String prefix = type.prefix(settings);
      int separator = stem.indexOf(settings.separator(), prefix.length());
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
                separator < 0
                    ? ""
                    : stem.substring(separator + settings.separator().length()).replace('_', ' '),
                settings.suffixes().contains(suffix.get())));
      }
    }
    return Optional.empty();
  }
}
