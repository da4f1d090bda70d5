package dev.schemadiff.flyway.internal.config;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationVersion;

/** Reads the version of a migration, such as {@code 7} or {@code 1.2_3}. */
public final class Versions {
  private Versions() {}

  public static MigrationVersion parse(String text) {
    try {
      if (text.matches("\\d.*")) {
        return MigrationVersion.fromVersion(text);
      }
    } catch (FlywayException e) {
      throw notAVersion(text);
    }
    throw notAVersion(text);
  }

  private static SchemaException notAVersion(String text) {
    return Messages.error(
        Code.INVALID_SETTING, quote(text) + " is not a version, such as 7 or 1.2.3");
  }
}
