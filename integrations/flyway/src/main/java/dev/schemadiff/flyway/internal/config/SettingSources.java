package dev.schemadiff.flyway.internal.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the caller knows about Flyway's settings, beside the project's files.
 *
 * @param directory the current folder
 * @param plugin the settings of Flyway's Maven plugin, which win over those in Flyway's files
 * @param overrides the settings that win over all others
 * @param profiles the Spring profiles that the user asks for
 * @param vendor mysql or mariadb, if the user has named the server
 */
public record SettingSources(
    Path directory,
    Map<String, String> environment,
    Map<String, String> plugin,
    Map<String, String> overrides,
    List<String> profiles,
    Optional<String> vendor) {
  /** Without the values, which may hold a password. */
  @Override
  public String toString() {
    return directory.toString();
  }
}
