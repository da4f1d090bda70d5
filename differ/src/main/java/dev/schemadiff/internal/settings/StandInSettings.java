package dev.schemadiff.internal.settings;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.SettingName;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads {@code --stand-in VERSION=FILE}. A value is never split at commas. */
public final class StandInSettings {
  private static final String OPTION = "--stand-in";

  private StandInSettings() {}

  /**
   * The files by version. What the caller gives replaces the project file's stand-in for that
   * version only.
   */
  public static Map<String, ScriptFile> read(Settings settings) {
    Map<String, ScriptFile> files = byVersion(settings.stored(OPTION), settings);
    files.putAll(byVersion(settings.given(OPTION), settings));
    return files;
  }

  private static Map<String, ScriptFile> byVersion(List<Setting> assignments, Settings settings) {
    Map<String, ScriptFile> files = new LinkedHashMap<>();
    for (Setting assignment : assignments) {
      String[] parts = assignment.value().split("=", 2);
      if (parts.length < 2 || parts[0].isBlank() || parts[1].isBlank()) {
        throw assignment.error(
            SettingName.STAND_IN,
            " takes VERSION=FILE, such as 7=db/V7.sql, not " + quote(assignment.value()));
      }
      String version = parts[0].strip();
      Path path = settings.path(new Setting(parts[1].strip(), assignment.origin()));
      if (!Files.exists(path) || Files.isDirectory(path)) {
        throw assignment.error(
            "the stand-in for %s, %s, is not a file".formatted(quote(version), path));
      }
      ScriptFile earlier = files.put(version, ScriptFile.of(path));
      if (earlier != null && !earlier.name().equals(path.toString())) {
        throw assignment.error(quote(version) + " is given two stand-ins; remove one");
      }
    }
    return files;
  }
}
