package dev.schemadiff.flyway.internal.history;

import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.flyway.internal.config.Versions;
import dev.schemadiff.model.internal.source.ScriptFile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.flywaydb.core.api.MigrationVersion;

/**
 * What the user says about migrations that cannot be replayed. Each is named as the user wrote it:
 * by its version, or if it is a repeatable migration by its description.
 *
 * @param skipped the migrations that change no schema
 * @param standIns for each of the others, a file of the DDL that it comes to
 */
public record Substitutes(List<String> skipped, Map<String, ScriptFile> standIns) {
  private static final Pattern VERSION = Pattern.compile("\\d+([._]\\d+)*");

  /** Every migration is replayed as it is. */
  public static final Substitutes NONE = new Substitutes(List.of(), Map.of());

  /** How a user names a migration or a callback. */
  static String keyOf(MigrationScript script) {
    return requireNonNullElse(
        script.name().version(), script.name().description().replace(' ', '_'));
  }

  static boolean isVersion(String key) {
    return VERSION.matcher(key).matches();
  }

  static boolean names(String key, MigrationVersion version, String description) {
    return isVersion(key)
        ? Versions.parse(key).equals(version)
        : key.replace('_', ' ').equals(description);
  }

  boolean skips(MigrationVersion version, String description) {
    return skipped.stream().anyMatch(key -> names(key, version, description));
  }

  /** Of two keys for one version, such as 1.0 and 1_0, the later counts. */
  Optional<ScriptFile> standInFor(MigrationScript script) {
    return standIns.entrySet().stream()
        .filter(entry -> names(entry.getKey(), script.version(), script.name().description()))
        .map(Map.Entry::getValue)
        .reduce((earlier, later) -> later);
  }
}
