package dev.schemadiff.flyway.internal.history;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.flyway.internal.config.FlywaySettings;
import dev.schemadiff.flyway.internal.config.MigrationName;
import dev.schemadiff.model.internal.lex.Cutting;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import java.nio.charset.Charset;
import java.util.zip.CRC32;
import org.flywaydb.core.api.MigrationVersion;

/**
 * One migration.
 *
 * @param settings with those of the script's own {@code .conf} file on top
 */
public record MigrationScript(
    MigrationName name, MigrationVersion version, ScriptFile file, FlywaySettings settings) {
  public MigrationScript(MigrationName name, ScriptFile file, FlywaySettings settings) {
    this(
        name,
        name.version() == null
            ? MigrationVersion.EMPTY
            : MigrationVersion.fromVersion(name.version()),
        file,
        settings);
  }

  MigrationScript snapshot() {
    return new MigrationScript(name, version, file.snapshot(), settings);
  }

  boolean is(MigrationName.Type type) {
    return name.type() == type;
  }

  /** The script as Flyway would cut and run it, with its placeholders replaced. */
  ScriptFile prepared(String database) {
    return replaced(database).cutBy(Cutting.FLYWAY);
  }

  private ScriptFile replaced(String database) {
    String text = text();
    Placeholders placeholders = new Placeholders(settings, database);
    if (placeholders.occurIn(text)) {
      return placeholders.replace(file.name(), text);
    }
    return settings.get("encoding").isEmpty() ? file : ScriptFile.ofText(file.name(), text);
  }

  /**
   * Whether Flyway would record this checksum. That of a repeatable migration is taken after its
   * placeholders are replaced.
   */
  boolean hasChecksum(String recorded, String database) {
    return recorded.equals(checksum(text()))
        || (is(MigrationName.Type.REPEATABLE)
            && recorded.equals(checksum(new String(prepared(database).bytesInFull(), UTF_8))));
  }

  /** Whether the two have one checksum. Flyway's leaves out the line breaks. */
  boolean hasChecksumOf(MigrationScript other) {
    if (is(MigrationName.Type.REPEATABLE)) {
      return checksum(new String(prepared(UnnamedDatabase.NAME).bytesInFull(), UTF_8))
          .equals(checksum(new String(other.prepared(UnnamedDatabase.NAME).bytesInFull(), UTF_8)));
    }
    return file.hasBytesOf(other.file) || checksum(text()).equals(checksum(other.text()));
  }

  private static String checksum(String text) {
    CRC32 crc = new CRC32();
    text.lines().forEach(line -> crc.update(line.getBytes(UTF_8)));
    return Integer.toString((int) crc.getValue());
  }

  private String text() {
    String encoding = settings.get("encoding", "UTF-8");
    try {
      return new String(file.bytesInFull(), Charset.forName(encoding));
    } catch (IllegalArgumentException e) {
      throw new Location(file.name(), 1)
          .error(Code.INVALID_SETTING, "unknown encoding " + quote(encoding));
    }
  }
}
